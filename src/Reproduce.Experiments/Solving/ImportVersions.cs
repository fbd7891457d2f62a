using System.Collections.Concurrent;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Puts the local modules that a function imports into its keys. They are known only once it has run, so the store
/// keeps each list of them that has been seen. A lookup hashes the files on those lists, and starts nothing.
/// </summary>
internal sealed class ImportVersions(SolveStore store, WatchedFiles files)
{
    private readonly ConcurrentDictionary<string, bool> saved = [];

    /// <summary>A hash for each list, of its files as they are now. Code that is no function has one, empty.</summary>
    public IEnumerable<string> Known(UserFunction? function) =>
        function is null ? [""] : store.ImportsOf(function.Code).Select(paths => VersionOf(function, paths));

    /// <summary>The hash of what a call really had loaded.</summary>
    /// <exception cref="CallFailedException">A file was not loaded as this run first saw it.</exception>
    public string Remember(UserFunction? function, IReadOnlyDictionary<string, string>? loaded)
    {
        if (function is null || loaded is null)
            return "";
        foreach ((string path, string hash) in loaded)
        {
            if (files.HashOf(path) != hash)
                throw Changed(path);
        }

        string Relative(string path) => Path.GetRelativePath(function.Spec.FullFolder, path).Replace('\\', '/');
        List<string> paths = [.. loaded.Keys.Select(Relative).Order(StringComparer.Ordinal)];
        string list = Hashes.Of([function.Code, .. paths]);
        if (!saved.ContainsKey(list))
            store.SaveImports(function.Code, paths);
        saved[list] = true;
        return VersionOf(function, paths);
    }

    public static CallFailedException Changed(string path) =>
        new($"{Path.GetFileName(path)} changed during the run, so the result may be of either version. Run again.");

    private string VersionOf(UserFunction function, List<string> paths) =>
        Hashes.Of(paths.Select(path => files.HashOf(Path.Combine(function.Spec.FullFolder, path))));
}
