using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Yaml;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Tests;

internal static class Fabricated
{
    /// <summary>A planned experiment whose PSNRs come from a formula, so that what is made of them can be checked by hand. Null fails the cell.</summary>
    public static Results Results(this TempFolder folder, string yaml, Func<Cell, double?> psnr)
    {
        var problems = new Problems();
        Experiment experiment = new Planner(new ImageLibrary(new(null, folder.PathOf("cache")), problems, _ => { }), problems, _ =>
        { }).Plan([folder.Write("test.yaml", yaml)], [])[0];
        Outcome Of(Cell cell) =>
            psnr(cell) is { } value ? new(new Experiments.Store.CellResult(value, value / 100, 1 / value, 10, 0.5)) : Outcome.Failed("no");
        return new(experiment, [.. experiment.Cells.Select(cell => new Row(cell, Of(cell)))], new(folder.PathOf("out"), _ => { }));
    }
}
