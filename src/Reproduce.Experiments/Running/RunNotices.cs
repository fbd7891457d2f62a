using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.External.Workers;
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
        .. AboutFunctions(cells, runner),
    ];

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
            .GroupBy(LabelOf);
        foreach (IGrouping<string, Cell> method in untracked)
        {
            string unknown = method.First().Method.Adapter is AssemblyAdapter
                ? "whether it masks the black and white pixels"
                : "the data that it opens, where its imports resolve, or its packages";
            yield return $"{method.Key}, in {Cells(method.Count())}: an earlier release stored the result, and did not "
                + $"record {unknown}. To have that tracked, run once with --recompute \"{method.Key}\".";
        }
    }

    /// <summary>Changes that leave stored results in use: packages, and files that changed under a metric.</summary>
    private static IEnumerable<string> AboutFunctions(IReadOnlyList<Cell> cells, Runner runner)
    {
        IEnumerable<Dependencies> all = CellResult.DependenciesOf(cells.Select(runner.ResultOf));
        foreach (IGrouping<WorkerPool, Dependencies> used in all.GroupBy(state => state.Function.Pool))
        {
            UserFunction function = used.First().Function;
            string[] labels = [.. cells.Where(cell => Calls(cell, used.Key)).Select(LabelOf).Distinct()];
            if (used.Key.Notice is { } shrunk)
                yield return shrunk;
            if (labels.Length == 0 && used.FirstOrDefault(state => state.ChangedFile is not null) is { } changed)
                yield return $"{changed.ChangedFile} changed during the run, so scores of {function} are not kept.";

            // A cluster's nodes may have other packages than the machine that submits the job.
            IEnumerable<string> packages = runner.SolvesHere ? used.SelectMany(state => state.List.Packages) : [];
            if (function.ChangedPackages(packages, CancellationToken.None) is not [_, ..] changes)
                continue;
            string cure = labels.Length == 0
                ? "To score again, edit its file."
                : $"To solve them again, add {string.Join(' ', labels.Select(label => $"--recompute \"{label}\""))}.";
            yield return $"Stored results of {function} were made with {string.Join(", ", changes)}. {cure}";
        }
    }

    private static string LabelOf(Cell cell) => cell.Method.Label;

    private static bool Calls(Cell cell, WorkerPool pool) => cell.Method.Adapter.Function?.Pool == pool;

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
