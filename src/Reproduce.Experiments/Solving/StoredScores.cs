using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Solving;

/// <summary>The scores in a record. Each is keyed by its metric's code and by the clean image alone.</summary>
internal sealed class StoredScores(ImportVersions imports, WatchedFiles files)
{
    /// <summary>By name, or null if one is missing.</summary>
    public Dictionary<string, double>? Find(SolveRecord record, IEnumerable<Metric> metrics, InputFacts input)
    {
        Dictionary<string, double> scores = [];
        foreach (Metric metric in metrics)
        {
            if (Find(record, metric, input) is not { } score)
                return null;
            scores[metric.Name] = score;
        }

        return scores;
    }

    /// <summary>The record with whichever of the scores it lacks, or the same record if it lacks none.</summary>
    public SolveRecord Complete(
        SolveRecord record,
        IEnumerable<Metric> metrics,
        (Observation Observation, InputFacts Facts) input,
        Image restored,
        CancellationToken cancellation
    )
    {
        Dictionary<string, double> scores = new(record.Scores);
        foreach (Metric metric in metrics.Where(metric => Find(record, metric, input.Facts) is null))
        {
            Func<string?> changedFile = files.Watch(metric.Function?.CodeFiles ?? []);
            (double score, var loaded) = Attempt.Score(metric, input.Observation, restored, cancellation);
            if (changedFile() is { } path)
                throw ImportVersions.Changed(path);
            scores[KeyOf(metric, imports.Remember(metric.Function, loaded), input.Facts)] = score;
        }

        return scores.Count == record.Scores.Count ? record : record with { Scores = scores };
    }

    private static string KeyOf(Metric metric, string importVersion, InputFacts input) =>
        Hashes.Of(metric.Code, importVersion, input.Reference)[..32];

    private double? Find(SolveRecord record, Metric metric, InputFacts input)
    {
        foreach (string version in imports.Known(metric.Function))
        {
            if (record.Scores.TryGetValue(KeyOf(metric, version, input), out double score))
                return score;
        }

        return null;
    }
}
