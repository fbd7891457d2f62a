using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Running;

/// <summary>A row of <c>runs.csv</c>, with the cell that its provenance says it came from.</summary>
internal sealed record RecordedRow(string Folder, Cell Cell, IReadOnlyDictionary<string, string> Values);

/// <summary>Checks result folders against a fresh computation from their provenance. It never reads the store.</summary>
internal sealed class Verifier(DataFolders data, bool fetches, Action<string> notify)
{
    public List<string> Differences { get; } = [];

    public static List<string> FoldersUnder(string root) =>
        Directory.Exists(root)
        && Directory
            .EnumerateFiles(root, Provenance.FileName, SearchOption.AllDirectories)
            .Select(file => Path.GetDirectoryName(file)!)
            .Order(Globs.NaturalOrder)
            .ToList()
            is [_, ..] found
            ? found
            : throw new BadInputException(
                $"{root}: there is no {Provenance.FileName} in or under it. Name a folder that 'reproduce run' wrote."
            );

    /// <summary>Plans the experiment again, notes what does not fit its files, and pairs the rest of the rows with their cells.</summary>
    public List<RecordedRow> Open(string folder, CancellationToken cancellation)
    {
        Provenance provenance = Provenance.Read(folder);
        var problems = new Problems();
        var library = new ImageLibrary(data, problems, notify)
        {
            Fetches = fetches,
            Cancellation = cancellation,
            Recorded = provenance.Images.DistinctBy(image => image.Name).ToDictionary(image => image.Name, image => image.Source),
        };
        Experiment experiment = new Planner(library, problems, notify).Plan(provenance.Replay(folder, problems))[0];
        foreach (
            Subject image in experiment.Images.Where(image =>
                !provenance.Images.Any(then => then.Name == image.Name && then.PixelsSha256 == image.PixelHash)
            )
        )
            Differences.Add($"{folder}: the image '{image.Name}' is not the one that was used.");
        foreach ((string name, string hash) in provenance.Outputs)
        {
            if (Path.Combine(folder, name) is var path && File.Exists(path) && Hashes.OfFile(path) != hash)
                Differences.Add($"{path} has changed since it was written.");
        }

        List<Dictionary<string, string>> rows = RunsFile.Read(Path.Combine(folder, RunsFile.Name));
        if (rows.Count != experiment.Cells.Count)
            Differences.Add($"{folder}: {RunsFile.Name} has {rows.Count} rows, and the definition gives {experiment.Cells.Count}.");
        return rows.Count == experiment.Cells.Count
            ? [.. experiment.Cells.Zip(rows, (cell, row) => new RecordedRow(folder, cell, row))]
            : [];
    }

    /// <param name="recorded">The row as it stands.</param>
    /// <param name="outcome">Its cell, computed again.</param>
    /// <param name="tolerance">In dB. RE may differ by the same ratio, and SSIM by a fiftieth of the number.</param>
    public void Compare(RecordedRow recorded, Outcome outcome, double tolerance)
    {
        var fresh = new Row(recorded.Cell, outcome);
        IEnumerable<string> exact = Columns
            .BeforeParameters.Concat(recorded.Cell.Settings.Values.Keys.Except(recorded.Cell.Tuned.Select(range => range.Parameter)))
            .Append("status");
        bool Differs(string column)
        {
            string then = recorded.Values[column];
            if (then == RunsFile.Guard(fresh[column]))
                return false;
            if (exact.Contains(column) || !Numbers.TryParse(then, out double old) || fresh.Measure(column) is not { } now)
                return true;
            return !(
                column switch
                {
                    "psnr" => Math.Abs(now - old),
                    "ssim" => 50 * Math.Abs(now - old),
                    _ => Math.Abs(20 * Math.Log10(now / old)),
                } <= tolerance
            );
        }

        Differences.AddRange(
            exact
                .Concat(["psnr", "ssim", "re"])
                .Where(column => recorded.Values.ContainsKey(column) && Differs(column))
                .Select(column =>
                    $"{recorded.Folder}: {recorded.Cell}: {column} is recorded as '{recorded.Values[column]}' and recomputed as '{fresh[column]}'. {outcome.Error}".TrimEnd()
                )
        );
    }
}
