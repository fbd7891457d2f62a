using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Results;

/// <summary>
/// The contents of <c>provenance.json</c>: enough to report an experiment and to compute it again. Paths are relative
/// to the experiment's folder. The positional members are required; the others came with version 2.
/// </summary>
/// <param name="FormatVersion">The format of the release that ran the experiment. <c>report</c> keeps it.</param>
/// <param name="Version">The version of the build that ran the experiment.</param>
/// <param name="Commit">The commit of that build.</param>
/// <param name="Written">When it was run.</param>
/// <param name="Machine">The machine that solved most of the cells.</param>
/// <param name="Definition">With <c>extends</c> and <c>--set</c> applied, for people to read.</param>
/// <param name="Sources">The definition's text, then that of each file that it extends.</param>
/// <param name="Set">The <c>--set</c> options that changed it.</param>
/// <param name="WorkingFolder">Where paths in <c>--set</c> start.</param>
/// <param name="Images">The clean images.</param>
/// <param name="Methods">The methods, with the hashes of their code.</param>
/// <param name="Outputs">The hash of each file in the folder, by path.</param>
internal sealed record Provenance(
    int FormatVersion,
    string Version,
    string Commit,
    DateTime Written,
    Machine Machine,
    JsonNode Definition,
    IReadOnlyList<SourceFile> Sources,
    IReadOnlyList<string> Set,
    string WorkingFolder,
    IReadOnlyList<ImageProvenance> Images,
    IReadOnlyList<MethodProvenance> Methods,
    IReadOnlyDictionary<string, string> Outputs
)
{
    public const string FileName = "provenance.json";
    public const int CurrentVersion = 2;
    private const string BuiltIn = "built-in:";

    public IReadOnlyList<OriginProvenance> Solved { get; init; } = [];

    public IReadOnlyList<MetricProvenance> Metrics { get; init; } = [];

    /// <summary>The images that parameters were tuned on, if not the cases' own.</summary>
    public IReadOnlyList<ImageProvenance> TrainingImages { get; init; } = [];

    /// <summary>The limits of plug-ins' parameters.</summary>
    public IReadOnlyList<ParameterLimits> Limits { get; init; } = [];

    /// <summary>Each file that only the report reads, such as published numbers, by its path as written.</summary>
    public IReadOnlyList<SourceFile> Attachments { get; init; } = [];

    /// <summary>What the run told the user about this experiment.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public ReportProvenance? Reported { get; init; }

    /// <summary>
    /// The definition's path with symbolic links followed, if that differs from its path in <see cref="Sources"/>. Two
    /// projects may link to one folder of results, and both then have the same path there.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ResolvedSource { get; init; }

    [JsonIgnore]
    public bool IsVersion1 => FormatVersion == 1;

    /// <summary>Whether the run itself writes a file, so that a report can neither remake nor change it.</summary>
    public static bool IsRunOutput(string output) =>
        output == RunsFile.Name
        || output == TrialsFile.Name
        || output.StartsWith("logs/", StringComparison.Ordinal);

    public static bool IsBuiltIn(string path) =>
        Path.GetFullPath(path).StartsWith(BuiltInFiles.Experiments, StringComparison.Ordinal);

    /// <summary>Converts a path to the portable form that is recorded in <paramref name="folder"/>.</summary>
    public static string ToPortablePath(string path, string folder)
    {
        string portable = IsBuiltIn(path)
            ? BuiltIn + Path.GetRelativePath(BuiltInFiles.Experiments, path)
            : Path.GetRelativePath(folder, path);
        return portable.Replace('\\', '/');
    }

    /// <summary>Converts a path that was recorded in <paramref name="folder"/> to a full path.</summary>
    public static string ToFullPath(string portable, string folder)
    {
        bool isBuiltIn = portable.StartsWith(BuiltIn, StringComparison.Ordinal);
        return isBuiltIn
            ? Path.GetFullPath(Path.Combine(BuiltInFiles.Experiments, portable[BuiltIn.Length..]))
            : Path.GetFullPath(Path.Combine(folder, portable));
    }

    public static Provenance Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            JsonNode? root = JsonNode.Parse(Files.Read(path));
            if (root?["format_version"] is { } version && (int)version > CurrentVersion)
                throw new BadInputException($"{path}: a later release wrote this. Update reproduce.");
            Provenance? read = root.Deserialize<Provenance>(Json.Readable);
            return read is { Sources.Count: > 0 } ? read : throw new JsonException("It is empty.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            string cause = error.Message.TrimEnd('.');
            throw new BadInputException($"{path}: it is damaged ({cause}). Run the experiment again.", error);
        }
    }

    /// <summary>Null if the folder has none that can be read.</summary>
    public static Provenance? TryRead(string folder)
    {
        try
        {
            return File.Exists(Path.Combine(folder, FileName)) ? Read(folder) : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    public void Write(string folder) =>
        Files.Write(Path.Combine(folder, FileName), JsonSerializer.Serialize(this, Json.Readable) + "\n");

    /// <summary>Where the definition was, as seen from the <paramref name="folder"/> that has this record.</summary>
    public string DefinitionFile(string folder) =>
        ToFullPath(ResolvedSource ?? Sources[0].Path, Paths.Resolved(folder));

    /// <summary>Sets <see cref="ResolvedSource"/> for a record in <paramref name="folder"/>.</summary>
    public Provenance WithDefinitionFile(string file, string folder)
    {
        string resolved = ToPortablePath(IsBuiltIn(file) ? file : Paths.Resolved(file), Paths.Resolved(folder));
        return this with { ResolvedSource = resolved == Sources[0].Path ? null : resolved };
    }

    /// <summary>The same record for a copy in another folder.</summary>
    public Provenance Moved(string from, string to)
    {
        string Rebased(string path) => ToPortablePath(ToFullPath(path, from), to);
        Provenance moved = this with
        {
            Sources = [.. Sources.Select(source => source with { Path = Rebased(source.Path) })],
            WorkingFolder = Rebased(WorkingFolder),
        };
        return moved.WithDefinitionFile(DefinitionFile(from), to);
    }

    /// <summary>
    /// Parses the recorded text of the definition, not its current files. Null after reporting an error.
    /// </summary>
    public Document? Replay(string folder, InputErrors errors)
    {
        SourceFile[] sources = [.. Sources.Select(source => source with { Path = ToFullPath(source.Path, folder) })];
        if (Document.Replay(sources, errors) is not { } document)
            return null;
        var overrides = new Overrides(errors, _ => { })
        {
            WorkingFolder = ToFullPath(WorkingFolder, folder),
            AppliesLiterally = IsVersion1,
        };
        return overrides.Apply([document], Set)[0];
    }
}
