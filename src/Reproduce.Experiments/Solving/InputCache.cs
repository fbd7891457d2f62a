using System.Collections.Concurrent;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Psf;
using Reproduce.Methods.Blurs;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Stores the <see cref="InputInfo"/> of each input. Keys include a hash of the observed pixels, so without it even a
/// fully cached run would have to degrade every image.
/// </summary>
internal sealed class InputCache(SolveStore store)
{
    /// <summary>Each thread's last observation. Its next solve is usually on the same input.</summary>
    [ThreadStatic]
    private static (InputCache Owner, string ContentHash, Observation Observation)? latest;

    private readonly ConcurrentDictionary<string, InputInfo> known = [];
    private readonly ConcurrentQueue<(string Key, InputInfo Info)> unsaved = [];

    public bool HasUnsaved => !unsaved.IsEmpty;

    /// <summary>The code that makes an observation, takes its PSNR and estimates its blur.</summary>
    public static Type[] CodeBehind(bool estimatesBlur) =>
        estimatesBlur
            ? [typeof(Degradation), typeof(Metrics), typeof(BlurEstimator), typeof(BlurSpec)]
            : [typeof(Degradation), typeof(Metrics)];

    /// <summary>Whether <see cref="InfoOf"/> would have to estimate the blur, which is as slow as a solve.</summary>
    public bool NeedsBlurEstimate(Input input) =>
        input.Condition.EstimatesBlur && !known.ContainsKey(input.ContentHash) && store.FindInput(KeyOf(input)) is null;

    public Observation Observe(Input input)
    {
        if (latest?.Owner != this || latest.Value.ContentHash != input.ContentHash)
        {
            string foundBlur = known.GetValueOrDefault(input.ContentHash)?.FoundBlur ?? "";
            latest = (this, input.ContentHash, Observation.Of(input, foundBlur));
        }

        return latest.Value.Observation;
    }

    public InputInfo InfoOf(Input input)
    {
        if (known.TryGetValue(input.ContentHash, out InputInfo? info))
            return info;

        string key = KeyOf(input);
        InputInfo? stored = store.FindInput(key);
        info = stored ?? Observe(input).Info();
        if (known.TryAdd(input.ContentHash, info) && stored is null)
            unsaved.Enqueue((key, info));
        return info;
    }

    /// <summary>Stores the new entries. Lookups do not, so that a dry run writes nothing.</summary>
    public void Save()
    {
        while (unsaved.TryDequeue(out (string Key, InputInfo Info) input))
            store.Save(input.Key, input.Info);
    }

    private static string KeyOf(Input input)
    {
        IEnumerable<string> code = CodeBehind(input.Condition.EstimatesBlur).Select(CodeFingerprint.Of);
        return Hashes.Of([input.ContentHash, CodeFingerprint.OfDeclaration(typeof(Observation)), .. code]);
    }
}
