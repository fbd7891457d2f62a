using Reproduce.Experiments.Results;
using Reproduce.Experiments.Store;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.ResultFolders;

/// <summary>Lists the files of a store, and those that no result folder beside it uses.</summary>
internal sealed class StoreUsage(string output)
{
    public List<FileInfo> All()
    {
        var folder = new DirectoryInfo(Path.Combine(output, SolveStore.FolderName));
        if (!folder.Exists)
            return [];

        // With --out . the folder may be the user's too, so only the subfolders v1, v2 and so on count.
        return
        [
            .. folder.EnumerateDirectories()
                .Where(version => version.Name is ['v', .. var number] && int.TryParse(number, out _))
                .SelectMany(version => version.EnumerateFiles("*", SearchOption.AllDirectories))
                .Where(IsStoreFile),
        ];
    }

    /// <summary>The solves and images that no row or trial refers to, and partial files of killed runs.</summary>
    public List<FileInfo> Unused()
    {
        HashSet<string> used = [.. Directory.EnumerateDirectories(output).SelectMany(KeysUsedIn)];
        bool IsUnused(FileInfo file) =>
            file.Extension is SolveStore.SolveExtension or SolveStore.ViewExtension
                ? !used.Contains(Path.GetFileNameWithoutExtension(file.Name))
                : file.Extension == Files.PartialSuffix;
        return All().FindAll(IsUnused);
    }

    /// <summary>A partial file counts only after an hour, since another run may still be writing it.</summary>
    private static bool IsStoreFile(FileInfo file) =>
        file.Extension == Files.PartialSuffix
            ? file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1)
            : SolveStore.Extensions.Contains(file.Extension);

    private static IEnumerable<string> KeysUsedIn(string folder)
    {
        List<string> keys = [];
        foreach (string name in (string[])[RunsFile.Name, TrialsFile.Name])
        {
            if (File.Exists(Path.Combine(folder, name)))
                keys.AddRange(RunsFile.KeysIn(Path.Combine(folder, name)));
        }

        if (keys.Count > 0 && File.Exists(Path.Combine(folder, Provenance.FileName)))
            keys.AddRange(RecordedExperiment.Open(folder).Set.Rows.SelectMany(ResultImages.ViewKeys));
        return keys;
    }
}
