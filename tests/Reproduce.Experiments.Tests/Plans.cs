using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Yaml;

namespace Reproduce.Experiments.Tests;

internal static class Plans
{
    public static Experiment Plan(this TempFolder folder, string yaml, params string[] overrides) =>
        folder.PlanFile(folder.Write("test.yaml", yaml), data: null, overrides);

    public static Experiment PlanFile(this TempFolder folder, string path, string? data, params string[] overrides)
    {
        var problems = new Problems();
        return new Planner(new ImageLibrary(new(data, folder.PathOf("cache")), problems, _ => { }), problems, _ => { }).Plan(
            [path],
            overrides
        )[0];
    }

    public static string[] Keys(this Experiment experiment) => [.. experiment.Cells.Select(cell => cell.Key).Order(StringComparer.Ordinal)];
}
