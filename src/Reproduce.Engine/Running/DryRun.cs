using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;

namespace Reproduce.Running;

/// <summary>What a run would do.</summary>
/// <param name="Lines">The state of each cell, and then the user's programs that would run.</param>
/// <param name="Missing">How many cells may have to be solved.</param>
/// <param name="Cached">How many are in the store, although some may need a new score.</param>
/// <param name="Unknown">How many of the missing cells cannot be looked up without running something.</param>
internal sealed record DryRun(IReadOnlyList<string> Lines, int Missing, int Cached, int Unknown)
{
    public static DryRun Of(List<Experiment> experiments, IEnumerable<Cell> share, Runner runner)
    {
        var states = share.DistinctBy(cell => cell.Key).ToDictionary(cell => cell.Key, cell => StateOf(cell, runner));
        int Count(string state) => states.Values.Count(each => each == state);
        IEnumerable<string> cells =
            from experiment in experiments
            from cell in experiment.Cells
            where states.ContainsKey(cell.Key)
            select $"{states[cell.Key],-7}  {experiment.Definition.Name}  {cell}";
        IEnumerable<string> programs = experiments.SelectMany(experiment => ProgramsOf(experiment.Definition));
        int cached = Count("cached") + Count("score");
        return new([.. cells, .. programs.Distinct()], states.Count - cached, cached, Count("unknown"));
    }

    private static string StateOf(Cell cell, Runner runner)
    {
        if (runner.Has(cell))
            return "cached";
        if (!runner.HasStore)
            return "compute";
        if (cell.Method.Adapter is UnloadedAssemblyAdapter || runner.NeedsBlurEstimate(cell))
            return "unknown";

        // A built-in method's result is stored in 8 bits, so it cannot be scored again.
        if (cell.Method.Adapter.BuiltIn is not null)
            return "compute";
        return runner.NeedsSolving(cell) ? "compute" : "score";
    }

    private static IEnumerable<string> ProgramsOf(Definition definition)
    {
        foreach (MethodEntry method in definition.Methods.Where(method => method.Adapter.Program is not null))
            yield return $"{method.Location}: {method.Name} would run {method.Adapter.Program}";
        foreach (Metric metric in definition.Metrics.Where(metric => metric.Function is not null))
            yield return $"{definition.Document.Path}: the metric {metric.Name} would run {metric.Function}";
    }
}
