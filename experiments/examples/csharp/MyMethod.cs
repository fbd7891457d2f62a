using Reproduce.Methods;
using Reproduce.Methods.Toolkit;

namespace Mine;

/// <summary>Higher-order TV: minimise Σ|DF| + α·Σ|D²F| + μ‖HF − G‖₁. Replace the terms with yours.</summary>
public sealed class MyMethod : IMethod
{
    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters { get; } =
    [
        Parameter.Positive("mu", "Data weight μ.", 30).TunedOver(withBlur: (1, 400), withoutBlur: (0.5, 12)),
        Parameter.Positive("alpha", "Second-order weight α.", 1),
        Parameter.Whole("max_iterations", "The most iterations to run.", 500, 1, 100_000),
        Parameter.Real("tolerance", "Stop when the estimate's relative change is below this.", 1e-4, 0),
    ];

    /// <inheritdoc/>
    public Restoration Restore(Problem problem, Settings settings)
    {
        // A term is a functional, the operator that it is applied to, and the ADMM penalty of that pair.
        double mu = settings.Real("mu");
        double alpha = settings.Real("alpha");
        return new Admm(problem)
            .Term(Functional.Isotropic(), Operator.Gradient, penalty: 10)
            .Term(Functional.Isotropic(alpha), Operator.Hessian, penalty: 20 * alpha)
            .Term(Functional.Misfit(mu), Operator.Blur, penalty: 30 * mu)
            .Solve(settings.Whole("max_iterations"), settings.Real("tolerance"));
    }
}
