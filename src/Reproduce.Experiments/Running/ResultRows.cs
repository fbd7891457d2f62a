using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Tuning;

namespace Reproduce.Experiments.Running;

/// <summary>Turns the results of cells into rows of <c>runs.csv</c> and <c>trials.csv</c>.</summary>
internal static class ResultRows
{
    public static Row RowOf(Experiment experiment, Cell cell, CellResult result)
    {
        if (result.Error is { } error)
        {
            Row planned = experiment.RowOf(cell, cell.Input, cell.Parameters);
            return planned with { IsFailed = true, Note = error, Key = result.Key };
        }

        Row row = RowOf(experiment, cell, cell.Input, result);
        bool IsAtEdge(SearchRange range) =>
            Numbers.TryParse(row.Parameters[range.Parameter], out double found) && range.IsAtEdge(found);
        string[] atEdge = [.. (cell.Search?.Ranges ?? []).Where(IsAtEdge).Select(range => range.Parameter)];

        List<string> notes = [.. atEdge.Select(parameter => $"the best {parameter} is at the edge of its range")];
        if (result.Info.ReachedLimit)
            notes.Add("it stopped at max_iterations, before it had converged");
        if (result.Info.Notice != "")
            notes.Add(result.Info.Notice);
        return row with { Evaluations = result.Evaluations, AtEdge = atEdge, Note = string.Join("; ", notes) };
    }

    public static IEnumerable<Trial> TrialsOf(Experiment experiment, Cell cell, CellResult result)
    {
        List<Input> inputs = cell.SearchInputs();
        foreach ((int index, IReadOnlyList<CellResult> trial) in result.Trials.Index())
        {
            foreach ((Input input, CellResult onInput) in inputs.Zip(trial))
                yield return new(RowOf(experiment, cell, input, onInput), index + 1, index == result.BestTrial);
        }
    }

    private static Row RowOf(Experiment experiment, Cell cell, Input input, CellResult result)
    {
        Dictionary<string, double> measures = new(result.Scores);
        if (result.Info.Iterations is { } iterations)
            measures["iterations"] = iterations;
        if (result.Info.Seconds is { } seconds)
            measures["seconds"] = Math.Round(seconds, 6);

        // Whether a plug-in masks is known only once it has run.
        Row row = experiment.RowOf(cell, input, result.Parameters);
        return row with
        {
            Method = result.Info.UsedMask ? row.Method with { OracleInputs = RecordedMethod.Mask } : row.Method,
            Measures = measures,
            ReachedLimit = result.Info.ReachedLimit,
            InputPsnr = result.Input.Psnr,
            InputKey = result.Input.KeyWithReference,
            FoundBlur = result.Input.FoundBlur,
            Key = result.Key,
            Origin = SolveOrigin.Of(result.Info.Release, result.Info.Machine),
        };
    }
}
