using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Store;

/// <summary>
/// The <c>store</c> folder of a run's output: a file for each thing, named by its key. A file appears whole or not at
/// all and equal keys mean equal results, so any number of processes can share it without locks.
/// </summary>
internal sealed class SolveStore(string output, Action<string> notify)
{
    public const int Version = 2;
    public const string FolderName = "store";
    public const string SolveEnding = ".cell";
    public const string ViewEnding = ".view";
    private const string InputEnding = ".input";
    private const string ImportsEnding = ".list";
    private const string MarkEnding = ".mark";

    public static IReadOnlyList<string> Endings { get; } =
        [SolveEnding, ViewEnding, InputEnding, ImportsEnding, MarkEnding];

    public string Folder { get; } = Path.Combine(output, FolderName);

    public bool Exists => Directory.Exists(Folder);

    /// <summary>The record, or null if it is absent or damaged.</summary>
    public SolveRecord? FindSolve(string key) => Find(PathOf(key, SolveEnding), Version, key, SolveFormat.Read);

    public void Save(string key, SolveRecord record) =>
        Save(PathOf(key, SolveEnding), key, writer => SolveFormat.Write(writer, record));

    public void RemoveSolve(string key) => File.Delete(PathOf(key, SolveEnding));

    public FirstReleaseRecord? FindOfFirstRelease(string key)
    {
        const int First = FirstReleaseRecord.Version;
        return Find(PathOf(key, SolveEnding, First), First, key, FirstReleaseRecord.Read);
    }

    public InputFacts? FindInput(string recipe) => Find(PathOf(recipe, InputEnding), Version, recipe, InputFacts.Read);

    public void Save(string recipe, InputFacts facts) => Save(PathOf(recipe, InputEnding), recipe, facts.Write);

    /// <summary>A clean or degraded image that a figure has shown, kept so that it can be drawn again.</summary>
    public PackedImage? FindView(string key) => Find(PathOf(key, ViewEnding), Version, key, PackedImage.Read);

    public void Save(string key, PackedImage view) => Save(PathOf(key, ViewEnding), key, view.Write);

    /// <summary>Each set of local files that the function with this code has been seen to load.</summary>
    public IEnumerable<List<string>> ImportsOf(string code)
    {
        string folder = ImportFolder(code);
        if (!Directory.Exists(folder))
            return [];
        return Directory
            .EnumerateFiles(folder, "*" + ImportsEnding)
            .Order(StringComparer.Ordinal)
            .Select(file => Find(file, Version, Path.GetFileNameWithoutExtension(file), ReadPaths))
            .OfType<List<string>>();
    }

    public void SaveImports(string code, IReadOnlyList<string> paths)
    {
        string key = Hashes.Of(paths);
        Save(Path.Combine(ImportFolder(code), key + ImportsEnding), key, writer =>
        {
            writer.Write(paths.Count);
            foreach (string path in paths)
                writer.Write(path);
        });
    }

    /// <summary>The run before which a method's solves are out of date, if there is one.</summary>
    public string? FindMark(string key) => Find(PathOf(key, MarkEnding), Version, key, reader => reader.ReadString());

    public void SaveMark(string key, string run) => Save(PathOf(key, MarkEnding), key, writer => writer.Write(run));

    /// <summary>Fails now, not after the first long solve.</summary>
    public void RequireWritable() =>
        Files.Write(
            Path.Combine(Folder, $"v{Version}", "README.txt"),
            "Solves kept by reproduce. Deleting any of them costs only the time to solve it again.\n"
        );

    private static List<string> ReadPaths(BinaryReader reader) =>
        Envelope.ReadItems(reader.ReadCount(), reader.ReadString);

    private static void Save(string path, string key, Action<BinaryWriter> write) =>
        Files.Write(path, Envelope.Seal(Version, key, write));

    private T? Find<T>(string path, int version, string key, Func<BinaryReader, T> read)
        where T : class
    {
        try
        {
            return File.Exists(path) ? Envelope.Open(Files.Read(path), version, key, read) : null;
        }
        catch (BadInputException)
        {
            notify($"{path} is damaged, so it counts as absent.");
            return null;
        }
    }

    private string ImportFolder(string code) => Path.Combine(Folder, $"v{Version}", "imports", code);

    /// <summary>A key may come from an edited <c>runs.csv</c>, so one that is no hash names no file.</summary>
    private string PathOf(string key, string ending, int version = Version)
    {
        string name = key.Length > 2 && key.All(char.IsAsciiHexDigit) ? key : "no-key";
        return Path.Combine(Folder, $"v{version}", name[..2], name + ending);
    }
}
