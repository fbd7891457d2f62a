using Reproduce.Methods.Solvers.TwoPhase.Spectra;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>What twophase noticed in a frame, and acted on.</summary>
/// <param name="Doubt">Set if the data contradict the kernel.</param>
/// <param name="Stripes">The deviation of the column offsets that were taken out, or 0.</param>
/// <param name="Clusters">How many clusters of dead or hot pixels were filled in.</param>
internal sealed record Findings(KernelDoubt? Doubt, double Stripes, int Clusters)
{
    /// <summary>Told by itself, after the others: the estimate rang, and that was damped.</summary>
    public static Findings OfRinging { get; } = new(Doubt: null, Stripes: 0, Clusters: 0) { Rang = true };

    public bool Rang { get; private init; }
}
