using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>Finds and adds the scores in a record. Each is keyed by its metric's code and the clean image.</summary>
internal sealed class ScoreCache(DependencyTracker tracker, WatchedFiles files, InputCache inputs)
{
    /// <summary>The scores by metric name, and what users' metrics had used. Null if a score is missing.</summary>
    public (Dictionary<string, double> Scores, List<Dependencies> Used)? Find(
        SolveRecord record,
        IEnumerable<Metric> metrics,
        Input input
    )
    {
        Dictionary<string, double> scores = [];
        List<Dependencies> used = [];
        foreach (Metric metric in metrics)
        {
            if (Find(record, metric, input) is not var (score, dependencies))
                return null;
            scores[metric.Name] = score;
            if (dependencies is not null)
                used.Add(dependencies);
        }

        return (scores, used);
    }

    /// <summary>A copy of the record with the missing scores added, or the same record if none is missing.</summary>
    public SolveRecord Complete(
        SolveRecord record,
        IEnumerable<Metric> metrics,
        Input input,
        Image restored,
        CancellationToken cancellation
    )
    {
        Dictionary<string, double> scores = new(record.Scores);
        foreach (Metric metric in metrics.Where(metric => Find(record, metric, input) is null))
        {
            Func<string?> changedFile = files.Watch(metric.Function?.CodeFiles ?? []);
            (double score, var usage) = metric.Score(inputs.Observe(input).ToScore(restored), cancellation);
            if (changedFile() is { } path)
                throw CallFailedException.FileChanged(path);
            scores[KeyOf(metric, tracker.Record(metric.Function, usage), input)] = score;
        }

        return scores.Count == record.Scores.Count ? record : record with { Scores = scores };
    }

    private string KeyOf(Metric metric, Dependencies? dependencies, Input input) =>
        Hashes.Of(metric.CodeHash, dependencies?.Hash ?? "", inputs.InfoOf(input).Reference)[..32];

    private (double Score, Dependencies? Used)? Find(SolveRecord record, Metric metric, Input input)
    {
        foreach (Dependencies? dependencies in tracker.Candidates(metric.Function))
        {
            if (record.Scores.TryGetValue(KeyOf(metric, dependencies, input), out double score))
                return (score, dependencies);
        }

        return null;
    }
}
