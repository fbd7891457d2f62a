namespace Reproduce.Experiments.Tuning;

/// <summary>Tries every combination of the listed values, as a paper that takes the best of a list does.</summary>
internal sealed class GridSearch(IReadOnlyList<SearchRange> ranges) : ISearch
{
    private readonly Queue<double[]> untried = new(
        Combinations
            .Of(ranges.Select(range => (range.Parameter, range.Grid.ToList())).ToList())
            .Select(setting => setting.Select(pair => pair.Value).ToArray())
    );

    public double[]? Next() => untried.TryDequeue(out double[]? values) ? values : null;

    public void Tell(double[] values, double merit) { }
}
