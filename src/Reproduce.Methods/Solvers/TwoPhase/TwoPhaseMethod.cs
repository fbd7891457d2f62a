using Reproduce.Methods.Iteration;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>
/// Finds the impulses first and restores from the other pixels, an idea of Cai, Chan and Nikolova (2008). It takes its
/// weights from the input.
/// </summary>
internal sealed class TwoPhaseMethod : IterativeMethod
{
    public override IReadOnlyList<Parameter> Parameters { get; } = [MaxIterations(500)];

    public override ISolver<TV> Start<TV>(Canvas<TV> canvas, Settings settings) => new TwoPhaseSolver<TV>(canvas);
}
