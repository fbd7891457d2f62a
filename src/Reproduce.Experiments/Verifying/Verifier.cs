using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Verifying;

/// <summary>Holds result folders against their provenance, and lists the rows to solve again afresh.</summary>
internal sealed class Verifier(DataFolders data, bool fetches, UserCode userCode, Action<string> notify)
{
    /// <summary>The keys that only shape outputs. They are left out, so that their files are not needed.</summary>
    public IReadOnlyList<Key> OutputKeys { get; init; } = [];

    public List<string> Differences { get; } = [];

    /// <summary>Plans the experiment again, notes what does not fit its files, and pairs rows with cells.</summary>
    public List<Check> Open(string folder, CancellationToken cancellation)
    {
        CheckOutputs(folder, Provenance.Read(folder));
        RecordedExperiment recorded;
        try
        {
            recorded = RecordedExperiment.Open(folder);
        }
        catch (BadInputException error)
        {
            Differences.Add(error.Message);
            return [];
        }

        Experiment experiment = Replan(recorded, cancellation);
        CheckImages(recorded, experiment);
        return Pair(recorded, experiment);
    }

    /// <summary>Every experiment and method gets a turn before any gets a second.</summary>
    public static List<Check> Sample(IEnumerable<Check> checks, int count, int seed)
    {
        string Lot(Check check) => Hashes.Of($"{seed}", $"{check.Cell}");
        return
        [
            .. checks
                .GroupBy(check => (check.Folder, check.Cell.Method.Label))
                .SelectMany(method => method.OrderBy(Lot, StringComparer.Ordinal).Index())
                .OrderBy(turn => turn.Index)
                .ThenBy(turn => Lot(turn.Item), StringComparer.Ordinal)
                .Take(count)
                .Select(turn => turn.Item),
        ];
    }

    /// <summary>Whether a row is of this cell. A parameter that is newer than the row is at its default.</summary>
    private static bool Fits(Row row, Cell cell)
    {
        RecordedSearch? search = cell.Search?.Recorded;
        bool isSameSearch = row.Search is { Extent: "" } ? row.Search.Names == search?.Names : row.Search == search;
        return isSameSearch && row.Fixed.All(parameter => cell.Requested(parameter.Name) == parameter.Value);
    }

    private void CheckOutputs(string folder, Provenance provenance)
    {
        foreach ((string name, string hash) in provenance.Outputs)
        {
            string path = Path.Combine(folder, name);
            if (!File.Exists(path))
                Differences.Add($"{path} is missing.");
            else if (Hashes.OfFile(path) != hash)
                Differences.Add($"{path} has changed since it was written.");
        }
    }

    private Experiment Replan(RecordedExperiment recorded, CancellationToken cancellation)
    {
        var problems = new Problems();
        ImageLibrary library = new RecordedInputs(recorded, data, fetches, notify, cancellation).Library(problems);
        Document? document = recorded.Provenance.Replay(recorded.Folder, problems);
        problems.ThrowIfAny();

        Mapping root = document!.Root.Without([.. OutputKeys.Select(key => key.Name)]);
        bool isFirstRelease = recorded.Provenance.FormatVersion == 1;
        var planner = new Planner(library, problems, _ => { }) { AllowsNamesakes = isFirstRelease };
        return planner.Plan([document with { Root = root }], userCode)[0];
    }

    private void CheckImages(RecordedExperiment recorded, Experiment experiment)
    {
        Provenance provenance = recorded.Provenance;
        HashSet<(string, string)> then =
            [.. provenance.Images.Concat(provenance.TrainingImages).Select(image => (image.Name, image.PixelsSha256))];
        foreach (Subject image in experiment.Images.Concat(experiment.TrainingImages))
        {
            if (!then.Contains((image.Name, image.PixelHash)))
                Differences.Add($"{recorded.Folder}: the image '{image.Name}' is not the one that was used.");
        }
    }

    private List<Check> Pair(RecordedExperiment recorded, Experiment experiment)
    {
        static (string, NamedValues, int, string) Place(Row row) =>
            (row.Case.Image.Name, row.Case.Condition, row.Case.Seed, row.Method.Label);
        var unpaired = experiment.Planned().Rows
            .Zip(experiment.Cells)
            .GroupBy(planned => Place(planned.First), planned => planned.Second)
            .ToDictionary(place => place.Key, place => place.ToList());

        string runs = $"{recorded.Folder}: {RunsFile.Name}";
        List<Check> checks = [];
        foreach (Row row in recorded.Set.Rows)
        {
            List<Cell> cells = unpaired.GetValueOrDefault(Place(row)) ?? [];
            int index = cells.FindIndex(cell => Fits(row, cell));
            if (index < 0)
            {
                Differences.Add($"{runs} has a row that the definition does not give: {row}.");
                continue;
            }

            checks.Add(new(recorded.Folder, row, cells[index]));
            cells.RemoveAt(index);
        }

        foreach (Cell cell in unpaired.Values.SelectMany(cells => cells))
            Differences.Add($"{runs} has no row for {cell}.");
        return checks;
    }
}
