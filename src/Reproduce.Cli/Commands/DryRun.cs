using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;

namespace Reproduce.Cli.Commands;

/// <summary>What <c>run</c> would do.</summary>
internal static class DryRun
{
    public static int Print(List<Experiment> experiments, IEnumerable<Cell> share, Runner runner, bool asJson)
    {
        HashSet<string> keys = [.. share.Select(cell => cell.Key)];
        using (var list = new StreamWriter(asJson ? Console.OpenStandardError() : Console.OpenStandardOutput()))
        {
            foreach (Experiment experiment in experiments)
            {
                foreach (Cell cell in experiment.Cells.Where(cell => keys.Contains(cell.Key)))
                    list.WriteLine(
                        $"{(runner.Has(cell) ? "cached " : cell.Method.IsLoaded ? "compute" : "unknown")}  {experiment.Definition.Name}  {cell}"
                    );
            }

            foreach (
                var method in experiments
                    .SelectMany(experiment => experiment.Definition.Methods)
                    .Where(method => method.Program is not null)
                    .DistinctBy(method => (method.Place, method.Program))
            )
                list.WriteLine($"{method.Place}: {method.Name} would run {method.Program}");
        }

        if (asJson)
            Output.Json(("computed", 0), ("cached", runner.Cached), ("failed", 0), ("missing", runner.Missing.Count));
        else
            Console.WriteLine($"{runner.Missing.Count} cells to compute, {runner.Cached} cached. Nothing was run.");
        return ExitCodes.Success;
    }
}
