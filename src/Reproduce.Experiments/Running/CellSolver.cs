using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Store;
using Reproduce.Experiments.Tuning;

namespace Reproduce.Experiments.Running;

/// <summary>
/// Works out a cell from stored solves. A tuned cell is not stored as such: its search is run afresh every time, over
/// solves that are. So an interrupted search goes on, and a search and a sweep share their work.
/// </summary>
/// <param name="store">Where the first release's results may be.</param>
/// <param name="solves">Does the jobs.</param>
/// <param name="earliestRuns">By a cell's key, the earliest run whose solves will do, if not any.</param>
internal sealed class CellSolver(SolveStore store, StoredSolves solves, Dictionary<string, string> earliestRuns)
{
    /// <summary>A search of one parameter ends when both neighbours of the best are this near it in merit.</summary>
    private const double Flat = 0.02;

    /// <summary>The cell as the store has it, or null if anything would have to be solved or scored.</summary>
    public Outcome? Find(Cell cell) => WorkOut(cell, solves.Find) ?? FromFirstRelease(cell);

    /// <summary>Whether the method itself may have to run, and not only a metric on its stored results.</summary>
    public bool NeedsSolving(Cell cell)
    {
        bool isForOwnMetric = cell.Search?.Aim.Function is not null;
        return isForOwnMetric || WorkOut(cell with { Metrics = Metric.BuiltIn }, solves.Find) is null;
    }

    /// <summary>Whatever the method does wrong fails this cell alone.</summary>
    public Outcome Solve(Cell cell, CancellationToken cancellation)
    {
        try
        {
            return WorkOut(cell, job => Get(cell, job, cancellation))!;
        }
        catch (CallFailedException error)
        {
            return Outcome.Failed(error.Message, error.Log);
        }
        finally
        {
            solves.Inputs.Save();
        }
    }

    /// <summary>The inputs that a cell's search is scored on. A training image always has seed 1.</summary>
    public static List<Input> SearchedInputs(Cell cell) =>
        cell.Search is { Training: [_, ..] training }
            ? [.. training.Select(image => new Input(image, cell.Input.Condition, seed: 1))]
            : [cell.Input];

    private static Dictionary<string, ParameterValue> ValuesOf(Cell cell, double[] point)
    {
        Dictionary<string, ParameterValue> values = [];
        foreach ((SearchRange range, double value) in cell.Search!.Ranges.Zip(point))
            values[range.Parameter] = cell.TunedValue(range, value);
        return values;
    }

    private Solved Get(Cell cell, Job job, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return solves.Get(job, cancellation);
        }
        catch (CallFailedException error) when (cell.Search is { } search)
        {
            IEnumerable<string> tuned = search.Ranges.Select(range => range.Parameter);
            var point = new NamedValues(tuned.Select(name => (name, job.Parameters[name].Text)));
            string where = job.Input == cell.Input ? "" : $" on {job.Input.Image.Name}";
            throw new CallFailedException($"While tuning, at {point}{where}: {error.Message}", error.Log);
        }
    }

    /// <summary>Null as soon as a job gives null.</summary>
    private Outcome? WorkOut(Cell cell, Func<Job, Solved?> perform)
    {
        if (cell.Search is not { } plan)
            return perform(JobOf(cell, cell.Input, [])) is { } solved ? new(solved) : null;
        if (Search(cell, plan, perform) is not var (steps, chosen))
            return null;

        Solved? result = plan.Training.Count > 0 ? perform(JobOf(cell, cell.Input, chosen.Values)) : chosen.Solves[0];
        return result is null ? null : new(result) { Steps = steps, Chosen = chosen, Evaluations = steps.Count };
    }

    private (List<Step> Steps, Step Chosen)? Search(Cell cell, SearchPlan plan, Func<Job, Solved?> perform)
    {
        // The scale of a user's metric is unknown, so no difference in it counts as flat.
        ISearch search = ISearch.Over(plan.Ranges, plan.Aim.Function is null ? Flat : 0);
        double MeritOf(Step step) => plan.Aim.Merit(step.Solves.Average(solve => solve.Scores[plan.Aim.Name]));

        List<Input> inputs = SearchedInputs(cell);
        List<Step> steps = [];
        while (steps.Count < plan.Budget && search.Next() is { } point)
        {
            Dictionary<string, ParameterValue> values = ValuesOf(cell, point);
            var results = new Solved[inputs.Count];

            // Cells that share a search start at different images, so that their threads share the work.
            for (int turn = 0; turn < inputs.Count; turn++)
            {
                int index = (turn + Environment.CurrentManagedThreadId) % inputs.Count;
                if (perform(JobOf(cell, inputs[index], values)) is not { } solved)
                    return null;
                results[index] = solved;
            }

            steps.Add(new(values, results));
            search.Tell(point, MeritOf(steps[^1]));
        }

        return (steps, steps.MaxBy(MeritOf)!);
    }

    private Job JobOf(Cell cell, Input input, IEnumerable<KeyValuePair<string, ParameterValue>> tuned) =>
        new(input, cell.Method, cell.Parameters.Concat(tuned).ToDictionary(), cell.Metrics)
        {
            Course = cell.Course,
            IsTrial = cell.Search is not null,
            EarliestRun = earliestRuns.GetValueOrDefault(cell.Key, ""),
        };

    private Outcome? FromFirstRelease(Cell cell)
    {
        if (earliestRuns.ContainsKey(cell.Key) || FirstReleaseSolves.Find(store, cell) is not var (key, record))
            return null;

        InputFacts input = solves.Inputs.FactsOf(cell.Input, () => Observation.Of(cell.Input));
        Solved solved = FirstReleaseSolves.AsSolved(key, record, input);
        if (record.Tuned is not [var tuned])
            return new(solved);
        Dictionary<string, ParameterValue> values = new() { [tuned.Parameter] = new(tuned.Value) };
        var chosen = new Step(values, [solved]);
        return new(solved) { Steps = [chosen], Chosen = chosen, Evaluations = record.Evaluations };
    }
}
