using Reproduce.Methods.Iteration;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>
/// Detects the impulses first and restores from the other pixels, after Cai, Chan and Nikolova (2008). Every weight is
/// estimated from the observation. <see cref="TwoPhaseSolver{TVector}"/> has the steps.
/// </summary>
internal sealed class TwoPhaseMethod : IterativeMethod
{
    public static BuiltInMethod Entry { get; } = new()
    {
        Name = "twophase",
        Title = "TwoPhase",
        Summary = "Ours, not the paper's: finds the impulses, then restores from the other pixels. Needs no tuning.",
        Method = new TwoPhaseMethod(),
        RelativeCost = 1,
        BytesPerPixel = 340,
        UsesMask = true,
        IsStableAcrossSimdWidths = _ => false,
        AlgorithmVersion = new(1, 1, 0),
    };

    public override IReadOnlyList<Parameter> Parameters { get; } = [MaxIterations(500)];

    public override ISolver<TVector> Start<TVector>(PaddedDomain<TVector> domain, Settings settings)
    {
        MaskUse.Report();
        return new TwoPhaseSolver<TVector>(domain);
    }
}
