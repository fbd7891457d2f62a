using Reproduce.Experiments.Planning;

namespace Reproduce.Experiments.Solving;

/// <summary>The name of a run, and what its <c>--recompute</c> asks for.</summary>
/// <param name="Run">The name of this run, which is the same in all its shards.</param>
/// <param name="Labels">The labels of the methods to solve again.</param>
internal sealed record RecomputePolicy(string Run, IReadOnlySet<string> Labels)
{
    public static string NewRunName() => $"{Guid.NewGuid():N}";

    /// <summary>Sets <see cref="Cell.Labels"/>, since equal cells under different labels are solved once.</summary>
    public static IEnumerable<Cell> WithSharedLabels(IReadOnlyList<Cell> cells)
    {
        ILookup<string, string> labels = cells.ToLookup(cell => cell.Key, cell => cell.Method.Label);
        return cells.Select(cell => cell with { Labels = [.. labels[cell.Key].Distinct()] });
    }
}
