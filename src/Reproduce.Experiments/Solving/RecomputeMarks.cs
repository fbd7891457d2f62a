using System.Collections.Concurrent;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Decides which stored solves are out of date. <c>--recompute</c> stands for a change that no hash can see, so it
/// outdates all stored solves of a label: those that this run does not need, and those of other versions of its code.
/// </summary>
internal sealed class RecomputeMarks(SolveStore store, RecomputePolicy policy)
{
    private readonly List<RecomputeMark> marks = [.. store.RecomputeMarks()];
    private readonly ConcurrentDictionary<(string CodeHash, string Label), string?> legacyMarks = [];

    /// <summary>The generation of the solves that this run makes.</summary>
    public int Generation => marks.Select(mark => mark.Generation).DefaultIfEmpty().Max();

    public bool IsRequested(Cell cell) => cell.Labels.Any(policy.Labels.Contains);

    /// <summary>Whether this run or any earlier one has recomputed the cell's method.</summary>
    public bool WasRecomputed(Cell cell) =>
        IsRequested(cell) || marks.Exists(mark => cell.Labels.Contains(mark.Label)) || LegacyMarksOf(cell).Any();

    public bool IsOutdated(Cell cell, SolveInfo solve)
    {
        if (solve.Run == policy.Run)
            return false;

        // A shard may not yet see the mark that its own run has just saved.
        bool Outdates(RecomputeMark mark) =>
            (mark.Label == solve.Label || cell.Labels.Contains(mark.Label))
            && mark.Generation > (solve.Generation ?? 0)
            && mark.Run != solve.Run;

        // Earlier releases ordered runs by their names, which began with the time.
        bool isOutdatedByLegacyMark = solve.Generation is null
            && LegacyMarksOf(cell).Any(run => string.CompareOrdinal(solve.Run, run) < 0);
        return IsRequested(cell) || marks.Exists(Outdates) || isOutdatedByLegacyMark;
    }

    /// <summary>Makes this run's request hold for later runs too. Call it before anything is solved.</summary>
    public void Save()
    {
        int next = Generation + 1;
        foreach (RecomputeMark mark in policy.Labels.Select(label => new RecomputeMark(label, next, policy.Run)))
        {
            store.Save(mark);
            marks.Add(mark);
        }
    }

    private IEnumerable<string> LegacyMarksOf(Cell cell) =>
        cell.Labels
            .Select(label => (cell.Method.Adapter.CodeHash, Label: label))
            .Select(method => legacyMarks.GetOrAdd(method, key => store.FindLegacyMark(key.CodeHash, key.Label)))
            .OfType<string>();
}
