using Reproduce.Experiments.Planning;

namespace Reproduce.Experiments.Running;

/// <summary>
/// The order in which experiments are solved, and how far that has got. Those with published numbers go first, since
/// they are what a reader waits for.
/// </summary>
internal sealed class Schedule(IEnumerable<Experiment> experiments)
{
    private const int Rounds = 12;

    private readonly List<Experiment> order =
        [.. experiments.OrderBy(experiment => experiment.Definition.Document.Root["published"] is null)];
    private readonly Queue<(Experiment Experiment, HashSet<string> Missing)> waiting = [];

    public List<Cell> Cells => [.. order.SelectMany(InRounds)];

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

    /// <summary>
    /// A few cases at a time, each with all its methods. Costs are only guesses, so the time left can be trusted only
    /// if the cells so far are like those to come.
    /// </summary>
    private static IEnumerable<Cell> InRounds(Experiment experiment)
    {
        IGrouping<string, Cell>[] cases = [.. experiment.Cells.GroupBy(cell => cell.Input.Recipe)];
        return cases
            .Chunk(cases.Length / Rounds + 1)
            .SelectMany(round => Shards.LongestFirst(round.SelectMany(cells => cells)));
    }
}
