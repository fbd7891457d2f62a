using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.External.Workers;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Turns what a function has used into a list for the store, and finds a list's files as they are now.
/// </summary>
/// <param name="function">The function.</param>
/// <param name="watched">Hashes files.</param>
/// <param name="storeFolder">The store, whose folder has the run's other outputs too.</param>
internal sealed class DependencyResolver(UserFunction function, WatchedFiles watched, string storeFolder)
{
    private readonly string folder = function.Spec.FullFolder;

    /// <summary>Listings leave out this folder, since a run changes it. It never has the function itself.</summary>
    private string Output => field ??= OutputFolder();

    public DependencyList ListOf(Usage usage)
    {
        static List<string> Sorted(IEnumerable<string> items) => [.. items.Distinct().Order(StringComparer.Ordinal)];
        List<string> Listed(IEnumerable<string> paths) => Sorted(paths.Where(IsInput).Select(Relative));

        // The environment's folders are those of each later run, and not those of this one.
        IEnumerable<string> environmentFolders = new ModuleSearch(function.Spec, []).FoldersOfEnvironment();
        var list = new DependencyList(Sorted(usage.Sources.Keys.Concat(usage.Opened.Keys).Select(Relative)))
        {
            Patterns = Listed(usage.Patterns),
            SearchPath = Listed(usage.SearchPath.Except(environmentFolders)),
            Modules = Sorted(usage.Modules),
            Packages = Sorted(usage.Packages.Select(package => $"{package.Key} {package.Value}")),
        };
        bool leavesFolder = list.Files.Concat(list.Patterns).Concat(list.SearchPath).Any(LeadsOut);
        return leavesFolder ? list with { OriginalFolder = folder } : list;
    }

    public Dependencies Resolve(DependencyList list) =>
        new(function, list, [.. list.Files.Select(file => StateOf(list, file))], MatchesOf(list));

    /// <summary>What the list's imports could resolve to now, and what its patterns match.</summary>
    public List<FoundPath> MatchesOf(DependencyList list)
    {
        // A folder of the environment keeps its name whether it is moved with the project or stays behind.
        string NameOf(string path) => LeadsOut(Relative(path)) ? path : Relative(path);
        var search = new ModuleSearch(function.Spec, list.Modules);
        IEnumerable<FoundPath> modules =
            from searched in list.SearchPath.Concat(search.FoldersOfEnvironment().Select(NameOf))
            from place in PlacesOf(list, searched)
            from match in search.CandidatesIn(place)
            select new FoundPath($"{searched}/{match}", Path.Combine(place, match));
        IEnumerable<FoundPath> listed =
            from pattern in list.Patterns
            from place in PlacesOf(list, pattern)
            from match in FolderListing.Matching(place)
            where IsInput(match.Path)
            select match with { Name = $"{pattern}/{match.Name}" };
        return [.. modules, .. listed];
    }

    private static bool LeadsOut(string relative) => relative.Split('/', '\\')[0] == "..";

    private static bool IsUnder(string path, string parent) =>
        Path.GetRelativePath(parent, path) is var relative && !LeadsOut(relative) && !Path.IsPathRooted(relative);

    private string OutputFolder()
    {
        string store = Path.GetFullPath(storeFolder);
        string output = Path.GetDirectoryName(store)!;
        return IsUnder(folder, output) ? store : output;
    }

    private bool IsInput(string path) => !IsUnder(path, Output);

    private string Relative(string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    /// <summary>A path out of the project may have been relative or absolute, so both places count.</summary>
    private IEnumerable<string> PlacesOf(DependencyList list, string path)
    {
        string[] bases = list.OriginalFolder != "" && LeadsOut(path) ? [folder, list.OriginalFolder] : [folder];
        return bases.Select(start => Path.GetFullPath(path, start)).Distinct();
    }

    private HashedFile StateOf(DependencyList list, string file)
    {
        string[] present = [.. PlacesOf(list, file).Where(place => watched.HashOf(place) != WatchedFiles.Absent)];
        return present.Length == 0
            ? new(Path.GetFullPath(file, folder), WatchedFiles.Absent)
            : new(present[0], string.Concat(present.Select(watched.HashOf).Distinct()));
    }
}
