using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Store;

/// <summary>
/// Solved cells, a file each, named by their keys. A file appears whole or not at all and equal keys mean equal results,
/// so any number of processes can share a store without locks.
/// </summary>
internal sealed class CellStore(string output, Action<string> notify)
{
    private const string Extension = ".cell";

    private readonly string folder = Path.Combine(output, "store", $"v{RecordFormat.Version}");

    /// <summary>The record, or null if it is absent or damaged.</summary>
    public CellRecord? Find(string key)
    {
        string path = PathOf(key);
        try
        {
            return File.Exists(path) ? RecordFormat.Decode(key, Files.Read(path)) : null;
        }
        catch (BadInputException)
        {
            notify($"{path} is damaged, so its cell counts as not computed.");
            return null;
        }
    }

    public void Save(string key, CellRecord record) => Files.Write(PathOf(key), RecordFormat.Encode(key, record));

    /// <summary>Fails now, not after the first long solve.</summary>
    public void RequireWritable() =>
        Files.Write(
            Path.Combine(folder, "README.txt"),
            "Solved cells of reproduce. Deleting any of them costs only the time to compute it again.\n"
        );

    public IEnumerable<FileInfo> Records() => Everything().Where(file => file.Extension == Extension);

    /// <summary>The records whose keys are not <paramref name="used"/>, and what killed writers left over an hour ago.</summary>
    public IEnumerable<FileInfo> Unused(IReadOnlySet<string> used) =>
        Everything()
            .Where(file =>
                file.Extension == Extension
                    ? !used.Contains(Path.GetFileNameWithoutExtension(file.Name))
                    : file.Extension == Files.PartialSuffix && file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1)
            );

    private IEnumerable<FileInfo> Everything() =>
        Directory.Exists(folder) ? new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories) : [];

    private string PathOf(string key) => Path.Combine(folder, key[..2], key + Extension);
}
