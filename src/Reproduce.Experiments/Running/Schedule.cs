using Reproduce.Experiments.Planning;

namespace Reproduce.Experiments.Running;

/// <summary>
/// The order in which experiments are solved, and how far that has got. Those with published numbers go first, since
/// they are what a reader waits for.
/// </summary>
internal sealed class Schedule(IEnumerable<Experiment> experiments)
{
    private readonly List<Experiment> order =
        [.. experiments.OrderBy(experiment => experiment.Definition.Document.Root["published"] is null)];
    private readonly Queue<(Experiment Experiment, HashSet<string> Missing)> waiting = [];

    public List<Cell> Cells => [.. order.SelectMany(experiment => Shards.LongestFirst(experiment.Cells))];

    /// <summary>The names of the experiments that still lack cells, the one under way first.</summary>
    public IEnumerable<string> Unfinished => waiting.Select(each => each.Experiment.Definition.Name);

    public void Begin(IEnumerable<Cell> missing)
    {
        HashSet<string> keys = [.. missing.Select(cell => cell.Key)];
        foreach (Experiment experiment in order)
        {
            HashSet<string> own = [.. experiment.Cells.Select(cell => cell.Key).Where(keys.Contains)];
            if (own.Count > 0)
                waiting.Enqueue((experiment, own));
        }
    }

    /// <summary>Takes note of a finished cell, and gives the experiments that have finished with it.</summary>
    public List<Experiment> Finish(Cell cell)
    {
        foreach ((_, HashSet<string> missing) in waiting)
            missing.Remove(cell.Key);
        List<Experiment> finished = [];
        while (waiting.TryPeek(out var next) && next.Missing.Count == 0)
            finished.Add(waiting.Dequeue().Experiment);
        return finished;
    }
}
