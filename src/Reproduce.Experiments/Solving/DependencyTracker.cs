using System.Collections.Concurrent;
using System.Collections.Immutable;
using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.External.Workers;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Adds to a function's keys what it imports and opens. That is known only after a call, so the store keeps every list
/// seen so far. A lookup checks the files on those lists, once in a run, and starts no worker.
/// </summary>
internal sealed class DependencyTracker(SolveStore store, WatchedFiles files, string run)
{
    private readonly ConcurrentDictionary<(string CodeHash, string Folder), Known> functions = [];

    /// <summary>Each state whose matches were unchanged, with the start time of the worker that used it.</summary>
    private readonly ConcurrentDictionary<(string Hash, DateTime Worker), bool> confirmed = [];
    private ImmutableHashSet<NodeHash> ofNodes = [];

    /// <summary>
    /// The current state of each list that the function is known with. Without a function, one null. The store is
    /// searched for further lists only when those at hand have all been tried.
    /// </summary>
    public IEnumerable<Dependencies?> Candidates(UserFunction? function)
    {
        if (function is null)
        {
            yield return null;
            yield break;
        }

        Known known = KnownOf(function);
        ImmutableList<Dependencies> tried = known.All;
        foreach (Dependencies dependencies in tried)
            yield return dependencies;

        lock (known)
        {
            IEnumerable<DependencyList> stored = store
                .ListsOf(function.CodeHash)
                .Where(known.LoadedIds.Add)
                .Order(StringComparer.Ordinal)
                .Select(id => store.FindList(function.CodeHash, id))
                .OfType<DependencyList>();
            foreach (DependencyList list in stored.OrderByDescending(list => list.IsComplete))
                known.Add(ResolverOf(function).Resolve(list));
            foreach ((string id, string hash) in ofNodes.Where(seen => known.All.All(state => state.Hash != seen.Hash)))
            {
                if (known.All.Find(state => state.List.Id == id) is { } state)
                    known.Add(state with { Hash = hash });
            }
        }

        foreach (Dependencies dependencies in known.All.Skip(tried.Count))
            yield return dependencies;
    }

    /// <summary>
    /// Accepts for this run the hashes that a cluster's node found, by the id of their list. It may have files or a
    /// search path that this machine lacks.
    /// </summary>
    public void Accept(Dictionary<string, string[]> hashes) =>
        ofNodes = ofNodes.Union(hashes.SelectMany(list => list.Value, (list, hash) => new NodeHash(list.Key, hash)));

    /// <summary>Stores the list of what a call has used, and returns its state.</summary>
    /// <exception cref="CallFailedException">A loaded file differs from the version that this run hashed.</exception>
    public Dependencies? Record(UserFunction? function, Usage? usage)
    {
        if (function is null || usage is null)
            return null;
        foreach ((string path, string hash) in usage.Sources)
        {
            if (files.HashOf(path) != hash)
                throw CallFailedException.FileChanged(path);
        }

        DependencyList list = ResolverOf(function).ListOf(usage);
        string id = list.Id;
        Known known = KnownOf(function);
        lock (known)
        {
            if (!known.SavedById.TryGetValue(id, out Dependencies? state))
            {
                store.Save(function.CodeHash, list);
                known.LoadedIds.Add(id);
                state = known.SavedById[id] = ResolverOf(function).Resolve(list);
                known.Add(state);
            }

            if ((ChangedData(usage) ?? ChangedMatch(state, usage)) is not { } changed)
                return state;
            Dependencies transient = state with { Hash = Hashes.Of(state.Hash, run), ChangedFile = changed };
            known.Add(transient);
            return transient;
        }
    }

    /// <summary>Whether a file or folder was put into its folder since a moment.</summary>
    private static bool IsNew(string path, DateTime moment)
    {
        static FileStamp StampOf(string path) =>
            Directory.Exists(path) ? new(0, Directory.GetLastWriteTimeUtc(path), default) : FileStamp.Of(path);
        return StampOf(path).IsAfter(moment) && StampOf(Path.GetDirectoryName(path)!).IsAfter(moment);
    }

    private DependencyResolver ResolverOf(UserFunction function) => new(function, files, store.Folder);

    private Known KnownOf(UserFunction function) =>
        functions.GetOrAdd((function.CodeHash, function.Spec.FullFolder), _ => new());

    /// <summary>An opened file that may not have been the version in the key when the worker read it.</summary>
    private string? ChangedData(Usage usage) =>
        usage.Opened.FirstOrDefault(file => FileStamp.Of(file.Key) != file.Value).Key
        ?? files.FirstChanged(usage.Opened.Keys);

    /// <summary>A match that the worker may not have seen as the key has it. Imports are looked up only once.</summary>
    private string? ChangedMatch(Dependencies state, Usage usage)
    {
        if (usage.Patterns.Count == 0 && confirmed.ContainsKey((state.Hash, usage.StartTime)))
            return null;
        string[] before = [.. state.Matches.Select(match => match.Path)];
        string[] now = [.. ResolverOf(state.Function).MatchesOf(state.List).Select(match => match.Path)];

        // A folder that the function tests for by name is often one that another of its workers has just made.
        bool IsExempt(string path) =>
            usage.Sources.ContainsKey(path) || (usage.Patterns.Contains(path) && Directory.Exists(path));
        string? changed = before.Except(now).Concat(now.Except(before)).FirstOrDefault()
            ?? now.FirstOrDefault(path => !IsExempt(path) && IsNew(path, usage.StartTime));
        if (changed is null)
            confirmed[(state.Hash, usage.StartTime)] = true;
        return changed;
    }

    private sealed record NodeHash(string ListId, string Hash);

    /// <summary>The lists of one function. Lock it to change it.</summary>
    private sealed class Known
    {
        public ImmutableList<Dependencies> All { get; private set; } = [];

        /// <summary>The ids of the stored lists that are in <see cref="All"/>.</summary>
        public HashSet<string> LoadedIds { get; } = [];

        /// <summary>The lists that this run has stored, by id.</summary>
        public Dictionary<string, Dependencies> SavedById { get; } = [];

        public void Add(Dependencies state)
        {
            if (!All.Exists(other => other.Hash == state.Hash))
                All = All.Add(state);
        }
    }
}
