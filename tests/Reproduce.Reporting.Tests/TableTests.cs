using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Tests;

public sealed class TableTests : IDisposable
{
    private readonly TempFolder folder = Workbench.WithImages();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Seeds_give_Student_intervals_and_the_best_is_bold()
    {
        // 31, 32 and 33 have a standard error of 1/√3, and t(0.975, 2) is 4.303.
        Table table = Default(
            folder.Results(Workbench.Small + "seeds: [1, 2, 3]\nmethods: [itv, atv]", cell =>
                30 + cell.Case.Seed + (cell.Method.Name == "atv" ? 1 : 0)
            )
        );
        Assert.Contains(
            "| a | 32.00 ± 2.48 | 0.3200 ± 0.0248 | 0.0313 ± 0.0024 | **33.00 ± 2.48** | **0.3300 ± 0.0248** | **0.0303 ± 0.0023** |",
            TableFormats.Markdown(table)
        );
        Assert.Contains(@"\textbf{33.00 $\pm$ 2.48}", TableFormats.Latex(table));
        Assert.Contains("a,file,32.000000,2.484138,", TableFormats.Csv(table));
    }

    [Fact]
    public void No_mean_hides_a_failed_cell()
    {
        Results results = folder.Results(Workbench.Small + "seeds: [1, 2]\nmethods: [itv, atv]", cell =>
            cell is { Case: { Seed: 2, Image.Name: "b" }, Method.Name: "atv" } ? null : 30
        );
        Assert.Equal(["30.000000", "failed"], Default(results).Lines.Select(line => line[^3].Raw));
        Assert.Equal(
            "ATV file failed failed 0 0 1",
            string.Join(' ', Ranking.Build(results, "itv").Lines[1].Take(7).Select(entry => entry.Text))
        );
    }

    [Fact]
    public void A_swept_parameter_is_never_averaged_unasked()
    {
        Results results = folder.Results(
            Workbench.Small + "methods: [{name: itv, mu: [1, 3]}]\ntables: [{name: t, mean_over: image, values: psnr}]",
            cell => 30 + cell.Settings.Real("mu") + cell.Case.Image.Rows
        );
        Assert.Equal(
            "mu,source,psnr\n1,file,57.500000\n3,file,59.500000\n",
            TableFormats.Csv(new Pivot(results, results.Definition.Tables![0], []).Build())
        );
    }

    [Fact]
    public void The_ranking_pairs_cases_and_takes_images_as_its_samples()
    {
        // ATV leads by 3 on a and by −1 on b, whatever the seed: a mean of 1 with a standard error of 2, and t(0.975, 1) is 12.706.
        Results results = folder.Results(Workbench.Small + "seeds: [1, 2]\nmethods: [itv, atv]", cell => 10 * cell.Case.Seed
            + (
                cell.Method.Name == "itv" ? 0
                : cell.Case.Image.Name == "a" ? 3
                : -1
            ));
        Assert.Equal(
            "ATV|file|16.00|+1.00 ± 25.41|2|2|0|0.500|1.0",
            string.Join('|', Ranking.Build(results, "itv").Lines[0].Select(entry => entry.Text))
        );
    }

    [Fact]
    public void Only_real_images_are_compared_and_contradictions_are_marked()
    {
        double rms = folder.Results(Workbench.Small + "methods: itv", _ => 1).Experiment.Images[0].Rms;
        folder.Write(
            "p.csv",
            FormattableString.Invariant($"image,method,psnr,re\na,itv,40,{2.55 / rms}\na,atv,42,{2.55 / rms}\ntruck,itv,40,0.0198\n")
        );
        List<Comparison> all = Comparison.Of(
            folder.Results("images: [a.png, truck]\nmethods: [itv, atv]\npublished: {file: p.csv}", _ => 40.4)
        );
        Assert.Equal([(true, false), (true, true), (false, false)], all.Select(item => (item.IsComparable, item.ContradictsItself)));
        Assert.Equal(2, all[1].PsnrExcess!.Value, 1e-9);
        Assert.StartsWith("Of 2 comparable cells, 0 are within 0.25 dB of the published PSNR and 1 are", Agreement.Headline(all));
    }

    private static Table Default(Results results) => new Pivot(results, Pivot.Default(results), []).Build();
}
