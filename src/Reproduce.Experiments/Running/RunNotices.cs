using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Solving;

namespace Reproduce.Experiments.Running;

/// <summary>Notices about the results of users' methods, whether new or cached.</summary>
internal static class RunNotices
{
    public static IEnumerable<string> Of(IReadOnlyList<Cell> cells, Runner runner) =>
    [
        .. AboutResults(cells, runner),
        .. AboutFolders(cells, runner),
        .. AboutSharedResults(cells, runner),
        .. AboutEarlierReleases(cells, runner),
        .. AboutWorkers(cells, runner).Distinct(),
    ];

    /// <summary>Names the packages that differ from those behind the stored results, which stay in use.</summary>
    public static IEnumerable<string> AboutPackages(
        IReadOnlyList<Cell> cells,
        Runner runner,
        CancellationToken cancellation
    )
    {
        IEnumerable<Dependencies> all = CellResult.DependenciesOf(cells.Select(runner.ResultOf));
        foreach (var used in all.GroupBy(state => state.Function.Pool))
        {
            UserFunction function = used.First().Function;
            IEnumerable<string> packages = used.SelectMany(state => state.List.Packages);
            if (function.ChangedPackages(packages, cancellation) is not [_, ..] changes)
                continue;
            IEnumerable<Cell> calling = cells.Where(cell => cell.Method.Adapter.Function?.Pool == used.Key);
            string options = string.Join(' ', calling.Select(cell => Recompute(cell.Method.Label)).Distinct());
            string cure = options == "" ? "To score again, edit its file." : $"To solve them again, add {options}.";
            yield return $"Stored results of {function} were made with {string.Join(", ", changes)}. {cure}";
        }
    }

    private static string Recompute(string label) => $"--recompute \"{label}\"";

    private static IEnumerable<string> AboutWorkers(IReadOnlyList<Cell> cells, Runner runner)
    {
        foreach (Dependencies used in CellResult.DependenciesOf(cells.Select(runner.ResultOf)))
        {
            if (used.Function.Pool.Notice is { } notice)
                yield return notice;

            // A method's rows have this in their notes.
            if (used.ChangedFile is { } file && cells.All(cell => cell.Method.Adapter.Function != used.Function))
                yield return $"{file} changed during the run, so the scores of {used.Function} are not kept.";
        }
    }

    private static IEnumerable<string> AboutResults(IReadOnlyList<Cell> cells, Runner runner) =>
        cells
            .Select(cell => (cell.Method.Label, runner.ResultOf(cell).Info.Notice))
            .Where(notice => notice.Notice != "")
            .CountBy(notice => notice)
            .Select(count => $"{count.Key.Label}, in {Cells(count.Value)}: {count.Key.Notice}");

    /// <summary>Such results are kept, since a new release must not run a user's code again unasked.</summary>
    private static IEnumerable<string> AboutEarlierReleases(IReadOnlyList<Cell> cells, Runner runner)
    {
        static bool IsUntracked(CellResult result) => result.Error is null && result.Info.Generation is null;
        var untracked = cells
            .Where(cell => cell.Method.Adapter is FunctionAdapter or AssemblyAdapter)
            .Where(cell => runner.ResultOf(cell).WithTrials.Any(IsUntracked))
            .GroupBy(cell => cell.Method.Label);
        foreach (IGrouping<string, Cell> method in untracked)
        {
            string unknown = method.First().Method.Adapter is AssemblyAdapter
                ? "whether it masks the black and white pixels"
                : "the data that it opens, where its imports resolve, or its packages";
            yield return $"{method.Key}, in {Cells(method.Count())}: an earlier release stored the result, and did not "
                + $"record {unknown}. To have that tracked, run once with {Recompute(method.Key)}.";
        }
    }

    private static string Cells(int count) => count == 1 ? "1 cell" : $"{count} cells";

    /// <summary>Copies of one program in two folders share solves, though each may read files of its own.</summary>
    private static IEnumerable<string> AboutSharedResults(IReadOnlyList<Cell> cells, Runner runner)
    {
        var bySolve = cells
            .Where(cell => runner.ResultOf(cell).Error is null && !cell.Method.Adapter.DependsOnInputName)
            .GroupBy(cell => runner.ResultOf(cell).Key, cell => cell.Method);
        foreach (IEnumerable<MethodEntry> entries in bySolve)
        {
            if (entries.DistinctBy(entry => entry.Adapter.FullFolder).ToList() is not [var first, var second, ..])
                continue;
            yield return $"{second.Location}: {second.Label} has the same code as the entry at {first.Location}, "
                + "so they share results. If each reads files of its own, list those under 'depends'.";
        }
    }

    private static IEnumerable<string> AboutFolders(IReadOnlyList<Cell> cells, Runner runner) =>
        cells
            .Where(cell => cell.Method.Adapter.DependsOnInputName)
            .GroupBy(cell => cell.Method.Adapter.FullFolder)
            .Select(ofFolder => ofFolder.First().Method.Adapter.DescribeUnusedFiles(ofFolder.Select(runner.InputIdOf)))
            .OfType<string>();
}
