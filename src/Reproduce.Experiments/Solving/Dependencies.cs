using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.External.Workers;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>A list of a function's dependencies, with the state of the files that it names.</summary>
/// <param name="Function">The function.</param>
/// <param name="List">What it was seen to use.</param>
/// <param name="Files">The hash of each file on the list, by full path.</param>
/// <param name="Matches">The paths that match its patterns, and that its imports could resolve to.</param>
internal sealed record Dependencies(
    UserFunction Function,
    DependencyList List,
    IReadOnlyList<(string Path, string Hash)> Files,
    IReadOnlyList<(string Name, string Path)> Matches
)
{
    /// <summary>The part of a key that stands for all this. Versions of packages only tell lists apart.</summary>
    public string Hash { get; init; } = Hashes.Of(
        List.IsComplete
            ? [List.Id, .. Files.Select(file => file.Hash), .. Matches.Select(match => match.Name).Distinct()]
            : Files.Select(file => file.Hash)
    );

    /// <summary>A file that changed during the run, if any. <see cref="Hash"/> then holds for this run alone.</summary>
    public string? ChangedFile { get; init; }

    /// <summary>Looks at the files that a list names, as they are now.</summary>
    public static Dependencies Resolve(UserFunction function, DependencyList list, WatchedFiles watched)
    {
        string folder = function.Spec.FullFolder;

        // A path out of the project may have been written relatively or absolutely, so both places count.
        IEnumerable<string> PlacesOf(string path)
        {
            string[] bases = list.OriginalFolder != "" && IsOutside(path) ? [folder, list.OriginalFolder] : [folder];
            return bases.Select(start => Path.GetFullPath(path, start)).Distinct();
        }

        (string, string) StateOf(string file)
        {
            string[] places = [.. PlacesOf(file).Where(place => watched.HashOf(place) != WatchedFiles.Absent)];
            return places.Length == 0
                ? (PlacesOf(file).First(), WatchedFiles.Absent)
                : (places[0], string.Concat(places.Select(watched.HashOf).Distinct()));
        }

        // A folder of the environment keeps its name whether it is moved with the project or stays behind.
        string NameOf(string path) => IsOutside(Relative(function, path)) ? path : Relative(function, path);
        var search = new ModuleSearch(function.Spec, list.Modules);
        IEnumerable<string> variable = search.FoldersOfEnvironment().Select(NameOf);
        IEnumerable<(string, string)> modules =
            from searched in list.SearchPath.Concat(variable)
            from place in PlacesOf(searched)
            from match in search.CandidatesIn(place)
            select ($"{searched}/{match}", Path.Combine(place, match));
        IEnumerable<(string, string)> listed =
            from pattern in list.Patterns
            from place in PlacesOf(pattern)
            from match in FolderListing.Matching(place)
            select ($"{pattern}/{match.Name}", match.Path);
        return new(function, list, [.. list.Files.Select(StateOf)], [.. modules, .. listed]);
    }

    /// <summary>Lists what a worker has used, in the form that the store keeps.</summary>
    public static DependencyList ListOf(UserFunction function, Usage usage)
    {
        static List<string> Sorted(IEnumerable<string> items) => [.. items.Distinct().Order(StringComparer.Ordinal)];
        List<string> Relatives(IEnumerable<string> paths) => Sorted(paths.Select(path => Relative(function, path)));

        // The environment's folders are those of each later run, and not those of this one.
        IEnumerable<string> variable = new ModuleSearch(function.Spec, []).FoldersOfEnvironment();
        var list = new DependencyList(Relatives(usage.Sources.Keys.Concat(usage.Opened.Keys)))
        {
            Patterns = Relatives(usage.Patterns),
            SearchPath = Relatives(usage.SearchPath.Except(variable)),
            Modules = Sorted(usage.Modules),
            Packages = Sorted(usage.Packages.Select(package => $"{package.Key} {package.Value}")),
        };
        bool leavesFolder = list.Files.Concat(list.Patterns).Concat(list.SearchPath).Any(IsOutside);
        return leavesFolder ? list with { OriginalFolder = function.Spec.FullFolder } : list;
    }

    private static bool IsOutside(string relative) => relative.Split('/')[0] == "..";

    private static string Relative(UserFunction function, string path) =>
        Path.GetRelativePath(function.Spec.FullFolder, path).Replace('\\', '/');
}
