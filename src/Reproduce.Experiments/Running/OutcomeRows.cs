using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Tuning;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Running;

/// <summary>Turns the outcomes of an experiment's cells into lines of its files.</summary>
internal static class OutcomeRows
{
    public static Row RowOf(Experiment experiment, Cell cell, Outcome outcome)
    {
        if (outcome.Result is not { } solved)
        {
            Row planned = experiment.RowOf(cell, cell.Input, cell.Parameters);
            return planned with { IsFailed = true, Note = outcome.Error, Key = cell.Key };
        }

        Row row = RowOf(experiment, cell, cell.Input, outcome.Chosen, solved);
        bool IsAtEdge(SearchRange range) =>
            Numbers.TryParse(row.Parameters[range.Parameter], out double found) && range.IsAtEdge(found);
        string[] atEdge = [.. (cell.Search?.Ranges ?? []).Where(IsAtEdge).Select(range => range.Parameter)];

        List<string> notes = [.. atEdge.Select(parameter => $"the best {parameter} is at the edge of its range")];
        if (solved.Facts.ReachedLimit)
            notes.Add("it stopped at max_iterations, before it had converged");
        if (solved.Facts.Notice != "")
            notes.Add(solved.Facts.Notice);
        return row with { Evaluations = outcome.Evaluations, AtEdge = atEdge, Note = string.Join("; ", notes) };
    }

    public static IEnumerable<Trial> TrialsOf(Experiment experiment, Cell cell, Outcome outcome)
    {
        List<Input> inputs = CellSolver.SearchedInputs(cell);
        foreach ((int index, Step step) in outcome.Steps.Index())
        {
            foreach ((Input input, Solved solved) in inputs.Zip(step.Solves))
                yield return new(RowOf(experiment, cell, input, step, solved), index + 1, step == outcome.Chosen);
        }
    }

    private static Row RowOf(Experiment experiment, Cell cell, Input input, Step? step, Solved solved)
    {
        Dictionary<string, double> measures = new(solved.Scores);
        if (solved.Facts.Iterations is { } iterations)
            measures["iterations"] = iterations;
        if (solved.Facts.Seconds is { } seconds)
            measures["seconds"] = Math.Round(seconds, 6);

        var parameters = step is null ? cell.Parameters : cell.Parameters.Concat(step.Values).ToDictionary();
        return experiment.RowOf(cell, input, parameters) with
        {
            Measures = measures,
            ReachedLimit = solved.Facts.ReachedLimit,
            InputPsnr = solved.Input.Psnr,
            InputKey = solved.Input.WithReference,
            FoundBlur = solved.Input.FoundBlur,
            Key = solved.Key,
            Maker = Maker.Of(solved.Facts.Release, solved.Facts.Machine),
        };
    }
}
