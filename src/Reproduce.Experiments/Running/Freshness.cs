using System.Globalization;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Running;

/// <summary>
/// Says how old a cell's solves may be. <c>--recompute</c> tells of a change that no hash sees, so it outdates all
/// that the method has stored and not only what one run visits. The store keeps the name of that run as a mark.
/// </summary>
/// <param name="Run">Names this run, and is the same in all of its shards. Later runs' names sort later.</param>
/// <param name="Recomputed">The labels that this run solves again.</param>
internal sealed record Freshness(string Run, IReadOnlySet<string> Recomputed)
{
    public static string NewRunName() =>
        DateTime.UtcNow.ToString("yyyyMMddHHmmssfffffff-", CultureInfo.InvariantCulture) + $"{Guid.NewGuid():N}";

    /// <summary>By the key of each cell that has one, the earliest run whose solves will do.</summary>
    public Dictionary<string, string> EarliestRuns(IEnumerable<Cell> cells, SolveStore store)
    {
        Dictionary<string, string> earliest = [];
        foreach (IGrouping<MethodEntry, Cell> own in cells.GroupBy(cell => cell.Method))
        {
            string? mark = Recomputed.Contains(own.Key.Label) ? Run : store.FindMark(KeyOf(own.Key));
            if (mark is null)
                continue;
            foreach (Cell cell in own)
            {
                if (string.CompareOrdinal(mark, earliest.GetValueOrDefault(cell.Key, "")) > 0)
                    earliest[cell.Key] = mark;
            }
        }

        return earliest;
    }

    public void Mark(IEnumerable<MethodEntry> entries, SolveStore store)
    {
        foreach (MethodEntry entry in entries.Where(entry => Recomputed.Contains(entry.Label)))
            store.SaveMark(KeyOf(entry), Run);
    }

    private static string KeyOf(MethodEntry entry) => Hashes.Of(entry.Restorer.Code, entry.Label);
}
