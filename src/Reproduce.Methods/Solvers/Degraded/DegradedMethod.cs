namespace Reproduce.Methods.Solvers.Degraded;

/// <summary>F = G, for the row of a table that shows what the other methods began with.</summary>
internal sealed class DegradedMethod : IMethod
{
    public static BuiltInMethod Entry { get; } = new()
    {
        Name = "degraded",
        Title = "Degraded",
        Summary = "Returns its input, to show what the other methods begin with.",
        Method = new DegradedMethod(),
        Folders = ["Degraded"],
        Cost = 0.02,
        IsBaseline = false,
    };

    public IReadOnlyList<Parameter> Parameters => [];

    public Restoration Restore(Problem problem, Settings settings) => new(problem.Observed);
}
