using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Legacy;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Store;
using Reproduce.Experiments.Tuning;

namespace Reproduce.Experiments.Running;

/// <summary>
/// Gets a cell's result from single solves. A tuned cell is not stored as a whole: its search is repeated on every run,
/// over cached solves. So an interrupted search resumes, and a search and a sweep share their work.
/// </summary>
internal sealed class CellSolver(SolveStore store, SolveCache cache)
{
    /// <summary>A one-parameter search stops when both neighbours of the best point are within this merit.</summary>
    private const double MeritTolerance = 0.02;

    public DependencyTracker Dependencies => cache.Tracker;

    /// <summary>The stored result, or null if anything would have to be solved or scored.</summary>
    public CellResult? Find(Cell cell) =>
        Evaluate(cell, cache.Find)
        ?? (cache.Marks.WasRecomputed(cell) ? null : FirstReleaseSolves.Find(store, cell, cache.Inputs));

    /// <summary>Whether the method may have to run. If not, at most a user's metric runs on stored pixels.</summary>
    public bool NeedsSolving(Cell cell)
    {
        bool isTunedForUserMetric = cell.Search?.Metric.Function is not null;
        return isTunedForUserMetric || Evaluate(cell with { Metrics = Metric.BuiltIn }, cache.Find) is null;
    }

    /// <summary>An error in the method or a metric gives a failed result, and does not stop the run.</summary>
    public CellResult Solve(Cell cell, CancellationToken cancellation)
    {
        try
        {
            return Evaluate(cell, untuned => GetOrSolve(cell, untuned, cancellation))!;
        }
        catch (CallFailedException error)
        {
            return CellResult.Failed(cell, error.Message, error.Log);
        }
        finally
        {
            cache.Inputs.Save();
        }
    }

    /// <summary>Null as soon as <paramref name="solve"/>, which takes untuned cells, returns null.</summary>
    private static CellResult? Evaluate(Cell cell, Func<Cell, CellResult?> solve)
    {
        if (cell.Search is not { } plan)
            return solve(cell);

        // The scale of a user's metric is unknown, so no difference in it is negligible.
        ISearch search = ISearch.Create(plan.Ranges, plan.Metric.Function is null ? MeritTolerance : 0);
        double MeritOf(CellResult[] trial) => plan.Metric.Merit(trial.Average(each => each.Scores[plan.Metric.Name]));
        List<Input> inputs = cell.SearchInputs();
        List<double[]> points = [];
        List<CellResult[]> trials = [];
        while (trials.Count < plan.Budget && search.Ask() is { } point)
        {
            var results = new CellResult[inputs.Count];

            // Cells that share a search start at different images, so that their threads share the work.
            for (int offset = 0; offset < inputs.Count; offset++)
            {
                int index = (offset + Environment.CurrentManagedThreadId) % inputs.Count;
                if (solve(cell.Trial(inputs[index], point)) is not { } result)
                    return null;
                results[index] = result;
            }

            points.Add(point);
            trials.Add(results);
            search.Tell(point, MeritOf(results));
        }

        int best = trials.IndexOf(trials.MaxBy(MeritOf)!);
        CellResult? final = plan.Training.Count > 0 ? solve(cell.Trial(cell.Input, points[best])) : trials[best][0];
        return final is null ? null : final with { Trials = trials, BestTrial = best, Evaluations = trials.Count };
    }

    private CellResult GetOrSolve(Cell cell, Cell untuned, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return cache.GetOrSolve(untuned, cancellation);
        }
        catch (CallFailedException error) when (cell.Search is { } search)
        {
            IEnumerable<string> tuned = search.Ranges.Select(range => range.Parameter);
            var point = new NamedValues(tuned.Select(name => (name, untuned.Parameters[name].Text)));
            string where = untuned.Input == cell.Input ? "" : $" on {untuned.Input.Image.Name}";
            throw new CallFailedException($"While tuning, at {point}{where}: {error.Message}", error.Log);
        }
    }
}
