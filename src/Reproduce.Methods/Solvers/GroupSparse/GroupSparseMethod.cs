using Reproduce.Methods.Iteration;

namespace Reproduce.Methods.Solvers.GroupSparse;

/// <summary>OGSATVLp, or OGSATVL1 when p is fixed at 1: minimise φ(Dh F) + φ(Dv F) + μ·Σ|HF − G|^p over 0 ≤ F ≤ 1.</summary>
internal sealed class GroupSparseMethod(bool hasExponent) : IterativeMethod
{
    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        Parameter.Positive("mu", "Weight μ of the data term.", hasExponent ? 80 : 60).TunedOver((5, 400), (1, 30)),
        .. hasExponent ? [Parameter.Positive("p", "Exponent of the data term.", 0.6, 1)] : Array.Empty<Parameter>(),
        Parameter.Whole("k", "Side K of a group, in pixels.", 3, 1, 64),
        Parameter.Positive("lambda1", "Penalty λ₁ on Z = DF.", 1),
        Parameter.Positive("lambda2", "Penalty λ₂ on W = HF − G.", 500),
        Parameter.Positive("lambda3", "Penalty λ₃ on T = F.", 1),
        Gamma(1.618),
        Parameter.Whole("mm_steps", "Majorization–minimization steps in each Z update.", 5, 1, 100),
        Parameter.Real("epsilon", "Added under the root of each group's norm.", 1e-30, 1e-200, 1),
        MaxIterations(500),
        Tolerance("the objective's relative change", 1e-5),
        Parameter.Flag("fast", "Use fast ADMM (Algorithm 3).", false),
        Parameter.Positive("eta", "Fast ADMM restarts unless its residual falls by this factor.", 0.999, 1),
        Parameter.Choice("restart", "Fast ADMM tests each block, the gradient blocks only, or their sum.", "blocks", "gradients", "joint"),
    ];

    public override ISolver<TV> Start<TV>(Canvas<TV> canvas, Settings settings) =>
        new GroupSparseSolver<TV>(canvas, settings, hasExponent ? settings.Real("p") : 1);
}
