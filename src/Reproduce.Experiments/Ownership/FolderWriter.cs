using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Ownership;

/// <summary>
/// Writes into a folder that the user may share, and keeps its list of <see cref="WrittenFiles"/>. A file that is not
/// ours is replaced only on request, and one of ours that was edited is first renamed. The caller holds the
/// <see cref="FolderLock"/> from creating this until the last write.
/// </summary>
/// <param name="folder">It need not exist.</param>
/// <param name="overwrite">Whether the user has allowed replacing files that are not ours.</param>
/// <param name="notify">Told of each edited file that is renamed.</param>
internal sealed class FolderWriter(string folder, bool overwrite, Action<string> notify)
{
    private readonly Dictionary<string, List<string>> hashes = HashesIn(folder);
    private bool hasRewrittenList;

    public string Folder => folder;

    /// <summary>Fails with all the problems of a command at once, before it has written anything.</summary>
    public static void ThrowIfAny(IEnumerable<string> conflicts)
    {
        if (string.Join('\n', conflicts.Distinct()) is not "" and var message)
            throw new BadInputException(message);
    }

    /// <summary>A message for each of these files that may not be written.</summary>
    public IEnumerable<string> Conflicts(params IEnumerable<string> files)
    {
        if (File.Exists(folder))
            return [$"{folder}: this folder cannot be written, since a file has its name. Move that file."];
        const string Cure = "Move it, choose another folder, or add --overwrite to replace it.";
        return files
            .Where(file => !overwrite && !hashes.ContainsKey(file) && Path.Exists(PathOf(file)))
            .Select(file => $"{PathOf(file)}: reproduce did not write this, so it will not replace it. {Cure}");
    }

    /// <summary>Has <paramref name="write"/> write the file at the path that it is given. Returns its hash.</summary>
    public string Write(string file, Action<string> write)
    {
        ThrowIfAny(Conflicts(file));
        string? kept = IsEdited(file) ? RenameEdited(file) : null;

        // The file is listed first, so that it is known as ours if the process is killed just after writing it.
        Record(file, WrittenFiles.AnyHash);
        write(PathOf(file));
        string hash = Hashes.OfFile(PathOf(file));
        Record(file, hash);
        if (kept is not null && hashes[kept].Contains(hash))
            File.Delete(PathOf(kept));
        else if (kept is not null)
            notify($"{PathOf(file)} is written anew. The earlier file may have been edited, so it is now {kept}.");
        return hash;
    }

    public string Write(string file, string text) => Write(file, path => Files.Write(path, text));

    /// <summary>Deletes those of the files that are ours and unedited. Returns the edited ones, which stay.</summary>
    public List<string> Delete(IEnumerable<string> files)
    {
        // The paths come from records that can be edited, so one may lead out of the folder.
        static bool IsInside(string file) => !Path.IsPathRooted(file) && !file.Split('/', '\\').Contains("..");
        List<string> ours = [.. files.Where(file => IsInside(file) && hashes.ContainsKey(file))];
        List<string> edited = ours.FindAll(IsEdited);
        foreach (string path in ours.Except(edited).Select(PathOf).Where(File.Exists))
            File.Delete(path);
        if (ours.Count > 0)
            RewriteList();
        return edited;
    }

    private static Dictionary<string, List<string>> HashesIn(string folder)
    {
        Dictionary<string, List<string>> hashes = WrittenFiles.In(folder);
        foreach (string file in WrittenFiles.PossiblyIn(folder))
            hashes.TryAdd(file, [WrittenFiles.UnknownOwner]);
        return hashes;
    }

    private string PathOf(string file) => Path.Combine(folder, file);

    /// <summary>Whether we wrote the file, and it has changed since, in more than Git's line endings.</summary>
    private bool IsEdited(string file) =>
        hashes.TryGetValue(file, out List<string>? known)
        && File.Exists(PathOf(file))
        && !known.Contains(WrittenFiles.AnyHash)
        && !known.Contains(Hashes.OfFile(PathOf(file)))
        && !known.Contains(Hashes.Of(Array.FindAll(File.ReadAllBytes(PathOf(file)), each => each != '\r')));

    /// <summary>Returns the new name. A script that makes the same edit after every run leaves one copy.</summary>
    private string RenameEdited(string file)
    {
        string hash = Hashes.OfFile(PathOf(file));
        bool IsFree(string name) =>
            !Path.Exists(PathOf(name)) || (File.Exists(PathOf(name)) && Hashes.OfFile(PathOf(name)) == hash);
        string NameOf(int count) =>
            Path.ChangeExtension(file, $"edited{(count == 1 ? "" : $"-{count}")}{Path.GetExtension(file)}");
        string kept = Enumerable.InfiniteSequence(1, 1).Select(NameOf).First(IsFree);
        Record(kept, hash);
        File.Move(PathOf(file), PathOf(kept), overwrite: true);
        return kept;
    }

    private void Record(string file, string hash)
    {
        if (!hasRewrittenList)
            RewriteList();
        hashes[file] = [hash];
        File.AppendAllText(PathOf(WrittenFiles.ListName), WrittenFiles.LineOf(file, hash));
    }

    /// <summary>Forgets the files that are gone, and lists those that only other records had.</summary>
    private void RewriteList()
    {
        foreach (string file in hashes.Keys.Where(file => !File.Exists(PathOf(file))).ToList())
            hashes.Remove(file);
        var lines = hashes.Select(file => WrittenFiles.LineOf(file.Key, string.Join(',', file.Value)));
        Files.Write(PathOf(WrittenFiles.ListName), string.Concat(lines));
        hasRewrittenList = true;
    }
}
