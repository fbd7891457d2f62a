using Reproduce.Methods.Solvers.TwoPhase.Spectra;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>What twophase noticed in a frame, and acted on.</summary>
/// <param name="Doubt">Set if the data contradict the kernel.</param>
/// <param name="Stripes">The deviation of the column offsets that were taken out, or 0.</param>
/// <param name="Clusters">How many clusters of dead or hot pixels were filled in.</param>
internal sealed record Findings(KernelDoubt? Doubt, double Stripes, int Clusters);
