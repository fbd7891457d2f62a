namespace Reproduce.Experiments.Planning;

/// <summary>Splits cells into shares of about equal time.</summary>
internal static class Shards
{
    /// <summary>Each distinct cell once, the longest first, so that no worker is left alone with a long one at the end.</summary>
    public static List<Cell> LongestFirst(IEnumerable<Cell> cells) =>
        [.. cells.DistinctBy(cell => cell.Key).OrderByDescending(cell => cell.Cost).ThenBy(cell => cell.Key, StringComparer.Ordinal)];

    /// <summary>The split depends on the set of cells alone, so separate processes agree on it.</summary>
    public static List<Cell>[] Split(IEnumerable<Cell> cells, int count)
    {
        List<Cell>[] shards = [.. Enumerable.Range(0, count).Select(_ => new List<Cell>())];
        PriorityQueue<int, (double Load, int Index)> lightest = new(Enumerable.Range(0, count).Select(index => (index, (0.0, index))));
        foreach (Cell cell in LongestFirst(cells))
        {
            lightest.TryDequeue(out int index, out (double Load, int Index) shard);
            shards[index].Add(cell);
            lightest.Enqueue(index, (shard.Load + cell.Cost, index));
        }

        return shards;
    }
}
