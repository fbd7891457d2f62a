using System.Numerics.Tensors;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Solvers.TwoPhase.Pixels;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>The schedule: survey the pixels, find a pilot estimate while revising the evidence, refine it.</summary>
internal sealed class TwoPhaseSolver<TV>(Canvas<TV> canvas, TwoPhaseMethod method) : ISolver<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int PilotSteps = 40;
    private const int ReviewEvery = 5;
    private const int QuestionKernelAt = 15;
    private const int Rounds = 4;
    private const int RefinementSteps = 12;

    /// <summary>A pilot that began with too much faith in the kernel has its ringing to undo.</summary>
    private const int PilotStepsInDoubt = 60;

    private readonly IEnumerator<Plane<TV>> estimates = Schedule(canvas, method).GetEnumerator();

    public Plane<TV> Estimate { get; private set; }

    public bool TryAdvance()
    {
        if (!estimates.MoveNext())
            return false;
        Estimate = estimates.Current;
        return true;
    }

    private static IEnumerable<Plane<TV>> Schedule(Canvas<TV> canvas, TwoPhaseMethod method)
    {
        var survey = new Survey(canvas.Problem, method.BadPixels);
        PutInFrame(canvas, survey.Corrected, canvas.Observed);

        var blur = new BlurModel<TV>(canvas.Workspace, canvas.Problem.Kernel);
        var evidence = new Evidence<TV>(canvas, survey, blur);
        bool tracksStripes = survey.Stripes is not null && !survey.IsSharp;
        var pilot = new Pilot<TV>(canvas, evidence, blur, tracksStripes);
        Plane<TV> f = canvas.Place(survey.Filled);
        int steps = PilotSteps;
        for (int step = 1; step <= steps; step++)
        {
            f = pilot.Advance(f);
            if (step % ReviewEvery == 0)
                evidence.Review(f, isLast: step == steps);
            if (step == QuestionKernelAt && !survey.IsSharp && evidence.ContradictsKernel())
            {
                if (evidence.Doubt is { FrameIsSharp: true })
                {
                    blur.Drop();
                    survey.Pardon();
                    PutInFrame(canvas, survey.Filled, f);
                }

                pilot.Tune();
                steps = PilotStepsInDoubt;
            }

            if (step == QuestionKernelAt)
                method.Listener?.Invoke(new(evidence.Doubt, survey.Stripes?.Deviation ?? 0, survey.ClusterCount));
            yield return step == steps ? Clip(f) : f;
        }

        Plane<TV> piloted = evidence.Leftover;
        piloted.CopyFrom(f.View);
        var refinement = new Refinement<TV>(canvas, evidence, blur, f, pilot.Leftovers);
        for (int round = 0; round < Rounds; round++)
        {
            refinement.Restart();
            for (int step = 1; step <= RefinementSteps; step++)
            {
                refinement.Advance();
                yield return step == RefinementSteps ? Clip(f) : f;
            }
        }

        bool usesKernel = !survey.IsSharp && evidence.Doubt is not { FrameIsSharp: true };
        if (usesKernel && RingingCure<TV>.TryApply(canvas, blur, piloted, f))
        {
            method.Listener?.Invoke(Findings.OfRinging);
            yield return Clip(f);
        }

        if (survey.HasStrays && survey.IsSharp)
            yield return Hedge(canvas, f, survey.Filled);
    }

    /// <summary>
    /// Without a blur many pixels stay in doubt. The solve took each for right or wrong, and the survey weighed both
    /// cases; a mean of the two is nearer the scene than either.
    /// </summary>
    private static Plane<TV> Hedge(Canvas<TV> canvas, Plane<TV> f, Image surveyed)
    {
        for (int row = 0; row < surveyed.Rows; row++)
        {
            Span<double> solved = canvas.FrameRow(f, row);
            TensorPrimitives.Lerp(solved, surveyed.Row(row), 0.6, solved);
        }

        return Clip(f);
    }

    private static void PutInFrame(Canvas<TV> canvas, Image image, Plane<TV> destination)
    {
        for (int row = 0; row < image.Rows; row++)
            image.Row(row).CopyTo(canvas.FrameRow(destination, row));
    }

    private static Plane<TV> Clip(Plane<TV> f)
    {
        for (int row = 0; row < f.Rows; row++)
            TensorPrimitives.Clamp(f[row].Pixels, 0, 1, f[row].Pixels);
        return f;
    }
}
