using System.Text.Json;
using System.Text.Json.Nodes;
using Reproduce.Experiments.Ownership;
using Reproduce.Imaging.IO;

namespace Reproduce.Reporting.Storage;

/// <summary>A hash of a figure's data, YAML entry, drawing code and files, and the notices that drawing gave.</summary>
internal sealed record FigureRecord(string Fingerprint, IReadOnlyList<string> Notices);

/// <summary>The contents of <c>report.json</c>, which lists a result folder's top-level files.</summary>
/// <param name="FormatVersion">The version of this file's format.</param>
/// <param name="Experiments">The experiments' names, in the order of the report.</param>
/// <param name="Outputs">The hash of each top-level file.</param>
/// <param name="Figures">The figures by path, without an extension.</param>
internal sealed record ReportManifest(
    int FormatVersion,
    IReadOnlyList<string> Experiments,
    IReadOnlyDictionary<string, string> Outputs,
    IReadOnlyDictionary<string, FigureRecord> Figures
)
{
    public const string FileName = "report.json";
    public const int CurrentVersion = 1;
    public const string Remedy = "'reproduce report' writes it again.";

    public static ReportManifest Empty { get; } =
        new(CurrentVersion, [], new Dictionary<string, string>(), new Dictionary<string, FigureRecord>());

    /// <summary>The page's fingerprint: a hash of what it shows and of the code that wrote it.</summary>
    public string? Page { get; init; }

    /// <summary>Null if the file is missing or damaged.</summary>
    public static ReportManifest? TryRead(string root)
    {
        string path = Path.Combine(root, FileName);
        try
        {
            JsonNode? json = File.Exists(path) ? JsonNode.Parse(Files.Read(path)) : null;
            if (json?["format_version"] is { } version && (int)version > CurrentVersion)
                throw new BadInputException($"{path}: a later release wrote this. Update reproduce.");
            return json.Deserialize<ReportManifest>(Json.Readable);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    /// <summary>The experiments that are in a folder: those listed here in their order, then any others.</summary>
    public List<string> ExperimentsIn(string root)
    {
        IEnumerable<string> folders = Directory.Exists(root) ? Directory.EnumerateDirectories(root) : [];
        string[] present =
        [
            .. folders.Where(folder => File.Exists(Path.Combine(folder, Provenance.FileName)))
                .Select(folder => Path.GetFileName(folder))
                .Order(Globs.NaturalOrder),
        ];
        return [.. Experiments.Intersect(present, Paths.Comparer).Union(present, Paths.Comparer)];
    }

    public void Write(FolderWriter root) => root.Write(FileName, JsonSerializer.Serialize(this, Json.Readable) + "\n");
}
