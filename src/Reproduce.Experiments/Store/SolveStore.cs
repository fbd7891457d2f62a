using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Store;

/// <summary>
/// The <c>store</c> folder of a run's output: a content-addressed cache with one file per key. Files are written
/// atomically and equal keys mean equal results, so processes share it without locks.
/// </summary>
internal sealed class SolveStore(string output, Action<string> notify)
{
    public const int Version = 2;
    public const string FolderName = "store";
    public const string SolveExtension = ".cell";
    public const string ViewExtension = ".view";
    private const string InputExtension = ".input";
    private const string ListExtension = ".list";
    private const string MarkExtension = ".mark";

    public static IReadOnlyList<string> Extensions { get; } =
        [SolveExtension, ViewExtension, InputExtension, ListExtension, MarkExtension];

    public string Folder { get; } = Path.Combine(output, FolderName);

    public bool Exists => Directory.Exists(Folder);

    private string MarkFolder => Path.Combine(Folder, $"v{Version}", "marks");

    /// <summary>The record, or null if it is absent or damaged.</summary>
    public SolveRecord? FindSolve(string key) => Find(PathOf(key, SolveExtension), Version, key, SolveFormat.Read);

    public void Save(string key, SolveRecord record) =>
        Save(PathOf(key, SolveExtension), key, writer => SolveFormat.Write(writer, record));

    public void RemoveSolve(string key) => File.Delete(PathOf(key, SolveExtension));

    /// <summary>Reads a solve that was stored in an earlier version of the format.</summary>
    public T? FindSolve<T>(string key, int version, Func<BinaryReader, T> read)
        where T : class => Find(PathOf(key, SolveExtension, version), version, key, read);

    public InputInfo? FindInput(string key) => Find(PathOf(key, InputExtension), Version, key, InputInfo.Read);

    public void Save(string key, InputInfo info) => Save(PathOf(key, InputExtension), key, info.Write);

    /// <summary>A clean or degraded image that a figure has shown, kept so that it can be drawn again.</summary>
    public PackedImage? FindView(string key) => Find(PathOf(key, ViewExtension), Version, key, PackedImage.Read);

    public void Save(string key, PackedImage view) => Save(PathOf(key, ViewExtension), key, view.Write);

    /// <summary>The id of each list of dependencies that the function with this code hash has been seen with.</summary>
    public IEnumerable<string> ListsOf(string codeHash) => KeysIn(ListFolder(codeHash), ListExtension);

    public DependencyList? FindList(string codeHash, string id) =>
        Find(Path.Combine(ListFolder(codeHash), id + ListExtension), Version, id, DependencyList.Read);

    public void Save(string codeHash, DependencyList list) =>
        Save(Path.Combine(ListFolder(codeHash), list.Id + ListExtension), list.Id, list.Write);

    public IEnumerable<RecomputeMark> RecomputeMarks() =>
        KeysIn(MarkFolder, MarkExtension)
            .Select(key => Find(Path.Combine(MarkFolder, key + MarkExtension), Version, key, RecomputeMark.Read))
            .OfType<RecomputeMark>();

    public void Save(RecomputeMark mark)
    {
        string key = Hashes.Of(mark.Label, mark.Run);
        Save(Path.Combine(MarkFolder, key + MarkExtension), key, mark.Write);
    }

    /// <summary>The run of an earlier release that last recomputed this code under this label, if any.</summary>
    public string? FindLegacyMark(string codeHash, string label)
    {
        string key = Hashes.Of(codeHash, label);
        return Find(PathOf(key, MarkExtension), Version, key, reader => reader.ReadString());
    }

    /// <summary>Fails early if the store is read-only, before the first long solve.</summary>
    public void RequireWritable() =>
        Files.Write(
            Path.Combine(Folder, $"v{Version}", "README.txt"),
            "Solves kept by reproduce. Deleting any of them costs only the time to solve it again.\n"
        );

    private static IEnumerable<string> KeysIn(string folder, string extension) =>
        Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*" + extension).Select(file => Path.GetFileNameWithoutExtension(file))
            : [];

    private static void Save(string path, string key, Action<BinaryWriter> write) =>
        Files.Write(path, Envelope.Write(Version, key, write));

    private T? Find<T>(string path, int version, string key, Func<BinaryReader, T> read)
        where T : class
    {
        try
        {
            return File.Exists(path) ? Envelope.Read(Files.Read(path), version, key, read) : null;
        }
        catch (BadInputException)
        {
            notify($"{path} is damaged, so it counts as absent.");
            return null;
        }
    }

    private string ListFolder(string codeHash) => Path.Combine(Folder, $"v{Version}", "imports", codeHash);

    /// <summary>A key may come from an edited <c>runs.csv</c>, so anything but a hash maps to a missing file.</summary>
    private string PathOf(string key, string extension, int version = Version)
    {
        string name = key.Length > 2 && key.All(char.IsAsciiHexDigit) ? key : "no-key";
        return Path.Combine(Folder, $"v{version}", name[..2], name + extension);
    }
}
