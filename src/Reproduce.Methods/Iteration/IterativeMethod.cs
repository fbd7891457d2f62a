using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Iteration;

/// <summary>The one loop of the built-in methods: iteration, history, cancellation and the divergence check.</summary>
internal abstract class IterativeMethod : IMethod
{
    /// <summary>White is 1, so an estimate this large is not coming back.</summary>
    private const double Diverged = 1e12;

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    public Restoration Restore(Problem problem, Settings settings) =>
        Wide.IsSupported ? Restore<Wide>(problem, settings) : Restore<Portable>(problem, settings);

    public Restoration Restore<TV>(Problem problem, Settings settings)
        where TV : unmanaged, ILanes<TV>
    {
        problem.Kernel.RequireFits(problem.Observed);
        using var canvas = new Canvas<TV>(problem);
        ISolver<TV> solver = Start(canvas, settings);
        int iterations = 0, limit = settings.Whole("max_iterations");
        while (iterations < limit && solver.TryAdvance())
        {
            iterations++;
            problem.Cancellation.ThrowIfCancellationRequested();

            // One row is enough while running: a blow-up spreads over the whole image.
            RequireBounded(solver.Estimate[0].Pixels, iterations);
            problem.Observer?.Invoke(iterations, canvas.Frame(solver.Estimate));
        }

        Image result = canvas.Frame(solver.Estimate).ToImage();
        RequireBounded(result.Pixels, iterations);
        return new Restoration(result, iterations);
    }

    public abstract ISolver<TV> Start<TV>(Canvas<TV> canvas, Settings settings)
        where TV : unmanaged, ILanes<TV>;

    protected static Parameter MaxIterations(int defaultValue) =>
        Parameter.Whole("max_iterations", "The most iterations to run.", defaultValue, 1, 1_000_000);

    protected static Parameter Tolerance(string rule, double defaultValue) =>
        Parameter.Real("tolerance", $"Stop when {rule} is below this; 0 never stops.", defaultValue, 0);

    protected static Parameter Gamma(double defaultValue) =>
        Parameter.Positive("gamma", "Step length γ of the multipliers.", defaultValue, 2);

    private static void RequireBounded(ReadOnlySpan<double> pixels, int iterations)
    {
        if (!(Sums.Dot(pixels, pixels) < Diverged * Diverged * pixels.Length))
            throw new MethodFailedException(
                $"The solver diverged by iteration {iterations}. Try a smaller gamma, or the default penalties."
            );
    }
}
