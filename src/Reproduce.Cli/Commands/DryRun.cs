using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Running;

namespace Reproduce.Cli.Commands;

/// <summary>What <c>run</c> would do.</summary>
internal static class DryRun
{
    public static int Print(List<Experiment> experiments, IEnumerable<Cell> share, Runner runner, bool asJson)
    {
        using (var list = new StreamWriter(asJson ? Console.OpenStandardError() : Console.OpenStandardOutput()))
        {
            HashSet<string> keys = [.. share.Select(cell => cell.Key)];
            foreach (Experiment experiment in experiments)
            {
                foreach (Cell cell in experiment.Cells.Where(cell => keys.Contains(cell.Key)))
                    list.WriteLine($"{StateOf(cell, runner),-7}  {experiment.Definition.Name}  {cell}");
            }

            foreach (string program in experiments.SelectMany(each => ProgramsOf(each.Definition)).Distinct())
                list.WriteLine(program);
        }

        int missing = runner.Missing.Count;
        if (asJson)
            Output.Json(("computed", 0), ("cached", runner.Cached), ("failed", 0), ("missing", missing));
        else
            Console.WriteLine($"{missing} cells to compute, {runner.Cached} cached. Nothing was run.");
        return ExitCodes.Success;
    }

    private static string StateOf(Cell cell, Runner runner)
    {
        if (runner.Has(cell))
            return "cached";
        return cell.Method.Restorer is UnloadedAssembly ? "unknown" : "compute";
    }

    private static IEnumerable<string> ProgramsOf(Definition definition)
    {
        foreach (MethodEntry method in definition.Methods.Where(method => method.Restorer.Program is not null))
            yield return $"{method.Place}: {method.Name} would run {method.Restorer.Program}";
        foreach (Metric metric in definition.Metrics.Where(metric => metric.Function is not null))
            yield return $"{definition.Document.Path}: the metric {metric.Name} would run {metric.Function}";
    }
}
