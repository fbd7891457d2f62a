using System.Numerics.Tensors;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Solvers.GroupSparse;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>The schedule: survey the pixels, find a pilot estimate while revising the evidence, refine it.</summary>
internal sealed class TwoPhaseSolver<TV>(Canvas<TV> canvas) : ISolver<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int RobustSteps = 50;
    private const int PilotSteps = 40;
    private const int ReviewEvery = 5;
    private const int RefinementSteps = 12;

    private readonly IEnumerator<Plane<TV>> estimates = Schedule(canvas).GetEnumerator();

    public Plane<TV> Estimate { get; private set; }

    public bool TryAdvance()
    {
        if (!estimates.MoveNext())
            return false;
        Estimate = estimates.Current;
        return true;
    }

    private static IEnumerable<Plane<TV>> Schedule(Canvas<TV> canvas)
    {
        var survey = new Survey(canvas.Problem.Observed, canvas.Problem.Kernel);
        if (survey.HasStrays)
        {
            // Neighbours cannot vouch for each other here, so OGSATVLp, which suspects every pixel, decides.
            var method = new GroupSparseMethod(hasExponent: true);
            ISolver<TV> robust = method.Start(canvas, Settings.For(method).With("mu", 50).With("tolerance", 0));
            for (int step = 0; step < RobustSteps && robust.TryAdvance(); step++)
                yield return robust.Estimate;
            Image blurred = Convolution.Circular(robust.Estimate.View.ToImage(), canvas.Problem.Kernel);
            Image seen = canvas.Frame(canvas.Workspace.Plane(blurred)).ToImage();
            survey.Overrule(canvas.Frame(robust.Estimate).ToImage(), seen);
        }

        var blur = new BlurModel<TV>(canvas.Workspace, canvas.Problem.Kernel);
        var evidence = new Evidence<TV>(canvas, survey, blur.Forward);
        var pilot = new Pilot<TV>(canvas, evidence, blur);
        Plane<TV> f = canvas.Place(survey.Filled);
        for (int step = 1; step <= PilotSteps; step++)
        {
            f = pilot.Advance(f);
            if (step % ReviewEvery == 0)
                evidence.Review(f, isLast: step == PilotSteps);
            yield return step == PilotSteps ? Clip(f) : f;
        }

        var refinement = new Refinement<TV>(canvas, evidence, blur, f, pilot.Leftovers);
        for (int round = 0; round < (evidence.RoundingStep is null ? 3 : 4); round++)
        {
            refinement.Restart();
            for (int step = 1; step <= RefinementSteps; step++)
            {
                refinement.Advance();
                yield return step == RefinementSteps ? Clip(f) : f;
            }
        }
    }

    private static Plane<TV> Clip(Plane<TV> f)
    {
        for (int row = 0; row < f.Rows; row++)
            TensorPrimitives.Clamp(f[row].Pixels, 0, 1, f[row].Pixels);
        return f;
    }
}
