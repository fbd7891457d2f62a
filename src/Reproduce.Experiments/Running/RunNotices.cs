using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;

namespace Reproduce.Experiments.Running;

/// <summary>What users must be told about the results of their own methods, new or stored.</summary>
internal static class RunNotices
{
    private const int NamesShown = 10;

    public static IEnumerable<string> Of(IReadOnlyList<Cell> cells, Runner runner) =>
        AboutResults(cells, runner).Concat(AboutFolders(cells, runner));

    private static IEnumerable<string> AboutResults(IReadOnlyList<Cell> cells, Runner runner) =>
        cells
            .Select(cell => (cell.Method.Label, Notice: runner.OutcomeOf(cell).Result?.Facts.Notice ?? ""))
            .Where(said => said.Notice != "")
            .CountBy(said => said)
            .Select(count => $"{count.Key.Label}, in {count.Value} cells: {count.Key.Notice}");

    private static IEnumerable<string> AboutFolders(IReadOnlyList<Cell> cells, Runner runner)
    {
        IEnumerable<Cell> fromFolders = cells.Where(cell => cell.Method.Restorer is FolderRestorer);
        static string FolderOf(Cell cell) => Path.GetFullPath(cell.Method.Restorer.Folder);
        foreach (IGrouping<string, Cell> own in fromFolders.GroupBy(FolderOf))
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
