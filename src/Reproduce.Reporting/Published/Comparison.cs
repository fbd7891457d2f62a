using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Store;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Published;

/// <summary>A published result beside ours, which is the mean of <paramref name="Rows"/> over their seeds.</summary>
internal sealed record Comparison(string Experiment, PublishedNumber Published, IReadOnlyList<Row> Rows)
{
    /// <summary>Ten times what rounding RE to four decimals can explain, in dB.</summary>
    private const double Contradiction = 0.25;

    private static readonly string[] Quality = ["psnr", "ssim", "re"],
        Identity = ["image", "source", "blur", "noise", "quantize", "method", "label"];

    /// <summary>Whether both were measured on the same image.</summary>
    public bool IsComparable => Image.Source <= ImageSource.File;

    /// <summary>
    /// How far the published PSNR lies above what the published RE implies, in dB. For an image with a given root mean
    /// square, RE = 10^(−PSNR/20) / RMS exactly.
    /// </summary>
    public double? PsnrExcess =>
        (IsComparable ? Image.Rms : Image.Entry?.OriginalRms) * Published.Re is > 0 and double error
            ? Published.Psnr + 20 * Math.Log10(error / 255)
            : null;

    public bool ContradictsItself => Math.Abs(PsnrExcess ?? 0) > Contradiction;

    private Subject Image => Rows[0].Cell.Case.Image;

    public static List<Comparison> Of(Results results)
    {
        ILookup<string, Row> byImage = results.Rows.ToLookup(row => Columns.Canonical(row["image"]));
        return
        [
            .. from number in results.Definition.Published
            let rows = byImage[number.Rows.Allowed["image"][0]].Where(row => row.Matches(number.Rows)).ToList()
            from variant in Group.By(rows, results.Unexplained(rows))
            select new Comparison(results.Definition.Name, number, variant.Rows),
        ];
    }

    public static string ToCsv(IEnumerable<Comparison> all)
    {
        static string Text(double? value) => value is { } number ? Measures.Fixed(number, 4) : "";
        static string Flag(bool value) => value ? "true" : "false";
        return RunsFile.ToCsv([
            [
                "experiment",
                .. Identity,
                "comparable",
                .. Quality.SelectMany(measure => (string[])[$"published_{measure}", measure, $"{measure}_difference"]),
                "published_psnr_excess",
                "contradicts_own_re",
            ],
            .. all.Select(item =>
                (string[])
                    [
                        item.Experiment,
                        .. Identity.Select(column => item.Rows[0][column]),
                        Flag(item.IsComparable),
                        .. Quality.SelectMany(measure =>
                            (string[])[Text(item.Theirs(measure)), Text(item.Ours(measure)), Text(item.Difference(measure))]
                        ),
                        Text(item.PsnrExcess),
                        Flag(item.ContradictsItself),
                    ]
            ),
        ]);
    }

    public double? Ours(string measure) => Estimate.Of(Rows, measure)?.Mean;

    public double? Difference(string measure) => Ours(measure) - Theirs(measure);

    private double? Theirs(string measure) =>
        measure switch
        {
            "psnr" => Published.Psnr,
            "ssim" => Published.Ssim,
            "re" => Published.Re,
            _ => null,
        };
}
