using System.Numerics.Tensors;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Solvers.TwoPhase.Pixels;
using Reproduce.Methods.Solvers.TwoPhase.Prior;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>The schedule: survey the pixels, find a pilot estimate while revising the evidence, refine it.</summary>
internal sealed class TwoPhaseSolver<TV>(Canvas<TV> canvas, TwoPhaseMethod method) : ISolver<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int RefinementSteps = 12;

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
        var first = new FirstStage<TV>(canvas, method);
        foreach (Plane<TV> estimate in first.Run())
            yield return estimate;

        (Survey survey, BlurModel<TV> blur, Evidence<TV> evidence) = (first.Survey, first.Blur, first.Evidence);
        Plane<TV> f = first.Estimate;
        Plane<TV> piloted = evidence.Leftover;
        if (!blur.IsSharp)
            piloted.CopyFrom(f.View);
        var refinement = new Refinement<TV>(canvas, evidence, blur, f, first.Leftovers);
        for (int round = 0; round < RoundSettings.Rounds; round++)
        {
            refinement.Restart(round);
            for (int step = 1; step <= RefinementSteps; step++)
            {
                refinement.Advance();
                yield return step == RefinementSteps ? f.Clipped() : f;
            }
        }

        // The refinement sharpens more than the pilot, and so it sharpens more of a kernel's error too.
        if (evidence.Doubt is { FrameIsSharp: false })
        {
            double share = Math.Clamp(0.5 * evidence.Sigma / evidence.Slope, 0.3, 0.6);
            for (int row = 0; row < f.Rows; row++)
                Lines<TV>.Combine(share, piloted[row], 1 - share, f[row], f[row]);
            yield return f;
        }

        if (!blur.IsSharp && RingingCure<TV>.TryApply(canvas, blur, piloted, f))
        {
            method.Listener?.Invoke(Findings.OfRinging);
            yield return f.Clipped();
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

        return f.Clipped();
    }
}
