using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Store;

internal sealed record ImageProvenance(
    string Name,
    string Source,
    int Width,
    int Height,
    string? FileSha256,
    string PixelsSha256,
    string? Credit
);

internal sealed record MethodProvenance(string Name, string? Program, string CodeSha256);

internal sealed record Machine(string System, string Processor, int Cores, int VectorBits, string Runtime)
{
    public static Machine Current =>
        new(
            RuntimeInformation.OSDescription,
            (
                File.Exists("/proc/cpuinfo")
                    ? File.ReadLines("/proc/cpuinfo")
                        .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
                        ?.Split(':', 2)[1]
                        .Trim()
                    : null
            )
                ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
                ?? RuntimeInformation.ProcessArchitecture.ToString(),
            Environment.ProcessorCount,
            64 * (Wide.IsSupported ? Wide.Count : Portable.Count),
            RuntimeInformation.FrameworkDescription
        );

    public override string ToString() => $"{Processor}, {Cores} cores, {VectorBits}-bit vectors; {System}; {Runtime}";
}

/// <summary>How one experiment's results came about: enough to compute them again. Paths are relative to the results' folder.</summary>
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
    private const int CurrentVersion = 1;
    private const string BuiltIn = "built-in:";

    public static Provenance Of(Experiment experiment, string folder, IReadOnlyDictionary<string, string> outputs)
    {
        string[] build = typeof(Provenance)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+', 2);
        Document document = experiment.Definition.Document;
        string Portable(string path) =>
            (
                Path.GetFullPath(path).StartsWith(BuiltInFiles.Experiments, StringComparison.Ordinal)
                    ? BuiltIn + Path.GetRelativePath(BuiltInFiles.Experiments, path)
                    : Path.GetRelativePath(folder, path)
            ).Replace('\\', '/');
        return new(
            CurrentVersion,
            build[0],
            build.ElementAtOrDefault(1) ?? "unknown",
            DateTime.UtcNow.AddTicks(-(DateTime.UtcNow.Ticks % TimeSpan.TicksPerSecond)),
            Machine.Current,
            Schema.ToJson(document.Root),
            [.. document.Sources.Select(source => source with { Path = Portable(source.Path) })],
            document.Overrides,
            Portable("."),
            [
                .. experiment.Images.Select(image => new ImageProvenance(
                    image.Name,
                    image.SourceName,
                    image.Columns,
                    image.Rows,
                    image.FileHash,
                    image.PixelHash,
                    image.FileHash is null ? null : image.Entry?.Credit
                )),
            ],
            [
                .. experiment
                    .Definition.Methods.Select(method => new MethodProvenance(method.Name, method.Program, method.Identity))
                    .Distinct(),
            ],
            outputs
        );
    }

    public static Provenance Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            JsonNode? root = JsonNode.Parse(Files.Read(path));
            if ((int?)root?["format_version"] > CurrentVersion)
                throw new BadInputException($"{path}: a later release wrote this. Update reproduce.");
            return root.Deserialize<Provenance>(Json.Readable) is { Sources.Count: > 0 } read
                ? read
                : throw new JsonException("It is empty.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            throw new BadInputException($"{path}: it is damaged ({error.Message.TrimEnd('.')}). Run the experiment again.", error);
        }
    }

    public void Write(string folder) => Files.Write(Path.Combine(folder, FileName), JsonSerializer.Serialize(this, Json.Readable) + "\n");

    /// <summary>The definition as it was, without the parts that only shape outputs.</summary>
    public List<Document> Replay(string folder, Problems problems)
    {
        string Located(string path) =>
            Path.GetFullPath(
                path.StartsWith(BuiltIn, StringComparison.Ordinal)
                    ? Path.Combine(BuiltInFiles.Experiments, path[BuiltIn.Length..])
                    : Path.Combine(folder, path)
            );
        Document? document = Document.Replay([.. Sources.Select(source => source with { Path = Located(source.Path) })], problems);
        return Overrides
            .Apply(document is null ? [] : [document], Set, problems, Located(WorkingFolder))
            .ConvertAll(replayed => replayed with { Root = replayed.Root.Without("published", "tables", "figures", "claims", "baseline") });
    }
}
