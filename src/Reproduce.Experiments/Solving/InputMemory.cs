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
    /// <summary>A thread's next job is mostly on the same input, in a sweep as in a search.</summary>
    [ThreadStatic]
    private static (InputMemory Owner, string Recipe, Observation Observation)? latest;

    private readonly ConcurrentDictionary<string, InputFacts> known = [];
    private readonly ConcurrentQueue<(string Key, InputFacts Facts)> unsaved = [];

    public bool HasUnsaved => !unsaved.IsEmpty;

    /// <summary>Whether only an estimate of its blur, which takes as long as a solve, would give its facts.</summary>
    public bool NeedsEstimate(Input input) =>
        input.Condition.EstimatesBlur && !known.ContainsKey(input.Recipe) && store.FindInput(KeyOf(input)) is null;

    public Observation Observe(Input input)
    {
        if (latest?.Owner != this || latest.Value.Recipe != input.Recipe)
        {
            string foundBlur = known.GetValueOrDefault(input.Recipe)?.FoundBlur ?? "";
            latest = (this, input.Recipe, Observation.Of(input, foundBlur));
        }

        return latest.Value.Observation;
    }

    /// <param name="input">The input.</param>
    /// <param name="observe">Degrades it, if it has to be.</param>
    public InputFacts FactsOf(Input input, Func<Observation> observe)
    {
        if (known.TryGetValue(input.Recipe, out InputFacts? facts))
            return facts;

        string key = KeyOf(input);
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

    private static string KeyOf(Input input) =>
        input.Condition.EstimatesBlur
            ? Hashes.Of(input.Recipe, SourceFingerprint.Degrading, SourceFingerprint.Estimating)
            : Hashes.Of(input.Recipe, SourceFingerprint.Degrading);
}
