using System.Collections.Concurrent;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Methods;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Keys are made from the observed pixels, which only degrading gives. This remembers what each input came to, so that
/// a run with nothing to solve degrades nothing.
/// </summary>
internal sealed class InputMemory(SolveStore store)
{
    private readonly ConcurrentDictionary<string, InputFacts> known = [];
    private readonly ConcurrentQueue<(string Key, InputFacts Facts)> unsaved = [];

    public bool HasUnsaved => !unsaved.IsEmpty;

    /// <param name="input">The input.</param>
    /// <param name="observe">Degrades it, if it has to be.</param>
    public InputFacts FactsOf(Input input, Func<Observation> observe)
    {
        if (known.TryGetValue(input.Recipe, out InputFacts? facts))
            return facts;

        string key = Hashes.Of(input.Recipe, SourceFingerprint.Degrading);
        InputFacts? stored = store.FindInput(key);
        facts = stored ?? observe().Facts();
        if (known.TryAdd(input.Recipe, facts) && stored is null)
            unsaved.Enqueue((key, facts));
        return facts;
    }

    /// <summary>Looking something up writes nothing, so that a dry run touches nothing.</summary>
    public void Save()
    {
        while (unsaved.TryDequeue(out (string Key, InputFacts Facts) input))
            store.Save(input.Key, input.Facts);
    }
}
