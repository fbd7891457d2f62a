using System.Text.Json;
using System.Text.Json.Nodes;
using Reproduce.Experiments;
using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Reporting.Output;

/// <summary>A figure on disk.</summary>
/// <param name="Fingerprint">A hash of its data, its declaration and the code that drew it.</param>
/// <param name="Notices">What the user was told when it was drawn.</param>
internal sealed record DrawnFigure(string Fingerprint, IReadOnlyList<string> Notices);

/// <summary>What a folder of results has besides its experiments' own folders.</summary>
/// <param name="FormatVersion">Of this file.</param>
/// <param name="Experiments">In the order of the report.</param>
/// <param name="Outputs">The hash of each file at the top of the folder.</param>
/// <param name="Figures">By path, without an extension.</param>
internal sealed record Manifest(
    int FormatVersion,
    IReadOnlyList<string> Experiments,
    IReadOnlyDictionary<string, string> Outputs,
    IReadOnlyDictionary<string, DrawnFigure> Figures
)
{
    public const string FileName = "report.json";
    public const int CurrentVersion = 1;

    public static Manifest Empty { get; } =
        new(CurrentVersion, [], new Dictionary<string, string>(), new Dictionary<string, DrawnFigure>());

    /// <summary>A hash of all that the page shows, and of the code that wrote it.</summary>
    public string? Page { get; init; }

    /// <summary>Null if there is none, as in a folder of the first release, or if it is damaged.</summary>
    public static Manifest? TryRead(string root)
    {
        string path = Path.Combine(root, FileName);
        try
        {
            JsonNode? json = File.Exists(path) ? JsonNode.Parse(Files.Read(path)) : null;
            if (json?["format_version"] is { } version && (int)version > CurrentVersion)
                throw new BadInputException($"{path}: a later release wrote this. Update reproduce.");
            return json.Deserialize<Manifest>(Json.Readable);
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
        return [.. Experiments.Intersect(present).Union(present)];
    }

    public void Write(string root) =>
        Files.Write(Path.Combine(root, FileName), JsonSerializer.Serialize(this, Json.Readable) + "\n");
}
