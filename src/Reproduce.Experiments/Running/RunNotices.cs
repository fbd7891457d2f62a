using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;

namespace Reproduce.Experiments.Running;

/// <summary>What users must be told about the results of their own methods, new or stored.</summary>
internal static class RunNotices
{
    private const int NamesShown = 10;

    public static IEnumerable<string> Of(IReadOnlyList<Cell> cells, Runner runner) =>
        AboutResults(cells, runner).Concat(AboutFolders(cells, runner)).Concat(AboutTwins(cells, runner));

    private static IEnumerable<string> AboutResults(IReadOnlyList<Cell> cells, Runner runner) =>
        cells
            .Select(cell => (cell.Method.Label, Notice: runner.OutcomeOf(cell).Result?.Facts.Notice ?? ""))
            .Where(said => said.Notice != "")
            .CountBy(said => said)
            .Select(count => $"{count.Key.Label}, in {Cells(count.Value)}: {count.Key.Notice}");

    private static string Cells(int count) => count == 1 ? "1 cell" : $"{count} cells";

    /// <summary>Copies of one program in two folders share solves, though each may read files of its own.</summary>
    private static IEnumerable<string> AboutTwins(IReadOnlyList<Cell> cells, Runner runner)
    {
        IEnumerable<Cell> solved = cells.Where(cell => runner.OutcomeOf(cell).Result is not null);
        var bySolve = solved
            .Where(cell => cell.Method.Restorer is not FolderRestorer)
            .GroupBy(cell => runner.OutcomeOf(cell).Result!.Key, cell => cell.Method);
        foreach (IEnumerable<MethodEntry> sharers in bySolve)
        {
            if (sharers.DistinctBy(entry => entry.Restorer.FullFolder).ToList() is not [var first, var second, ..])
                continue;
            yield return $"{second.Place}: {second.Label} has the same code as the entry at {first.Place}, "
                + "so they share results. If each reads files of its own, list those under 'depends'.";
        }
    }

    private static IEnumerable<string> AboutFolders(IReadOnlyList<Cell> cells, Runner runner)
    {
        IEnumerable<Cell> fromFolders = cells.Where(cell => cell.Method.Restorer is FolderRestorer);
        foreach (IGrouping<string, Cell> own in fromFolders.GroupBy(cell => cell.Method.Restorer.FullFolder))
        {
            var folder = (FolderRestorer)own.First().Method.Restorer;
            List<string> surplus = folder.Surplus(own.Select(runner.InputIdOf));
            string names = string.Join(", ", surplus.Take(NamesShown)) + (surplus.Count > NamesShown ? ", …" : "");
            string files = $"{surplus.Count} files that are for no input here";
            if (surplus.Count > 0)
                yield return $"{folder.Folder} has {files}, and are not used: {names}";
        }
    }
}
