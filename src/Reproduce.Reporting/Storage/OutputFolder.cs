using System.Text;
using Reproduce.Experiments.Ownership;
using Reproduce.Imaging.IO;

namespace Reproduce.Reporting.Storage;

/// <summary>Files in a folder, with the hashes that were recorded for them.</summary>
internal sealed record RecordedFiles(string Folder, IReadOnlyDictionary<string, string> Hashes)
{
    /// <summary>Null for a recorded path that leads out of the folder.</summary>
    public string? PathOf(string file)
    {
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Folder)) + Path.DirectorySeparatorChar;
        string path = Path.GetFullPath(Path.Combine(Folder, file));
        return path.StartsWith(root, StringComparison.Ordinal) ? path : null;
    }

    public bool Exists(string file) => Hashes.ContainsKey(file) && File.Exists(PathOf(file));

    public bool IsIntact(string file) =>
        Exists(file) && Experiments.Common.Hashes.OfFile(PathOf(file)!) == Hashes[file];
}

/// <summary>A result folder that is being written, which records each file's hash.</summary>
/// <param name="writer">Writes the folder.</param>
/// <param name="source">The earlier report's files, in this folder or in the one that is being copied.</param>
/// <param name="fail">Told of a file that is left out because another has its name.</param>
internal sealed class OutputFolder(FolderWriter writer, RecordedFiles source, Action<string> fail)
{
    private readonly SortedDictionary<string, string> written = new(StringComparer.Ordinal);

    public FolderWriter Writer => writer;

    public RecordedFiles Source => source;

    public RecordedFiles Written => new(writer.Folder, written);

    public bool IsInPlace { get; } = Paths.AreSame(writer.Folder, source.Folder);

    public void Write(string file, byte[] bytes)
    {
        if (written.ContainsKey(file))
            fail($"{Path.Combine(writer.Folder, file)}: two outputs have this name. Rename your table or figure.");
        else if (writer.Conflicts(file).ToList() is [var conflict])
            fail(conflict);
        else
            written[file] = writer.Write(file, path => Files.Write(path, bytes));
    }

    public void Write(string file, string text) => Write(file, Encoding.UTF8.GetBytes(text));

    /// <summary>Keeps or copies one of the source's files, with its recorded hash.</summary>
    public void Keep(string file)
    {
        bool isCopied = !IsInPlace && source.Exists(file);
        if (isCopied)
            Write(file, Files.Read(source.PathOf(file)!));
        if (!isCopied || written.ContainsKey(file))
            written[file] = source.Hashes[file];
    }

    /// <summary>Deletes the earlier report's files that this one did not write, unless they were edited.</summary>
    public void RemoveStale(IEnumerable<string> earlier, Action<string> notify)
    {
        foreach (string file in writer.Delete(earlier.Except(written.Keys, Paths.Comparer)))
            notify($"{Path.Combine(writer.Folder, file)} is not part of this report, but stays because it was edited.");
    }
}
