using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Tables;

/// <summary>Every method against a baseline, paired case by case.</summary>
internal static class Ranking
{
    private static readonly Heading[] Headings =
    [
        new("Method", "method"),
        new("", "source") { IsDataOnly = true },
        new("PSNR (dB)", "psnr"),
        new("Lead (dB)", "lead"),
        new("Wins", "wins"),
        new("Losses", "losses"),
        new("Failed", "failed"),
        new("Time (s)", "seconds"),
        new("Solves", "solves"),
    ];

    /// <summary>Each value of a swept parameter is a contestant of its own, so that no method gets a free choice among them.</summary>
    public static Table Build(Results results, string baseline)
    {
        List<string> swept = results.Unexplained(results.Rows, [.. Columns.OfCase, "method"]);
        string[] SweptBy(Group method) => [.. results.Unexplained(method.Rows, Columns.OfCase).Intersect(swept)];
        List<(string Name, IReadOnlyList<Row> Rows)> contestants =
        [
            .. from method in Group.By(results.Rows, "method")
            let own = SweptBy(method)
            from variant in Group.By(method.Rows, own)
            select (RowAxes.Phrase(variant.First, ["method", .. own]), variant.Rows),
        ];
        var candidates = contestants.FindAll(contestant => contestant.Rows[0].Cell.Method.IsCalled(baseline));
        if (candidates.Count == 0)
            throw new BadInputException($"its baseline '{baseline}' has no rows.");
        (string baselineName, IReadOnlyList<Row> baselineRows) = candidates.MaxBy(contestant => Estimate.Of(contestant.Rows, "psnr")?.Mean);
        Dictionary<Case, double?> reference = baselineRows
            .DistinctBy(row => row.Cell.Case)
            .ToDictionary(row => row.Cell.Case, row => row.Measure("psnr"));

        // Cases on one image are not independent, so with several images each image is one sample.
        bool byImage = results.Experiment.Images.Count > 1;
        string[] notes =
        [
            $"Lead: the mean paired difference in PSNR from {baselineName}{(candidates.Count > 1 ? ", its best setting," : "")} over {reference.Count} cases, "
                + $"with its 95% interval across {(byImage ? $"the {results.Experiment.Images.Count} images" : "the cases")}.",
            "Time is the mean for one solve, with a command's start-up; Solves counts those that tuning took.",
            .. results.Caveats(results.Rows),
        ];
        return new(
            "ranking",
            $"Ranking against {baselineName}",
            2,
            Headings,
            [
                .. contestants
                    .OrderByDescending(contestant => Estimate.Of(contestant.Rows, "psnr")?.Mean)
                    .Select(contestant => Line(contestant.Name, contestant.Rows, reference, byImage)),
            ],
            notes
        );
    }

    private static Entry[] Line(string name, IReadOnlyList<Row> rows, Dictionary<Case, double?> reference, bool byImage)
    {
        (Case Case, double? Lead)[] pairs =
        [
            .. rows.Select(row => (row.Cell.Case, row.Measure("psnr") - reference.GetValueOrDefault(row.Cell.Case))),
        ];
        Entry lead = new("failed");
        if (pairs.All(pair => pair.Lead is not null))
        {
            (double mean, double? margin) = Estimate.Of([
                .. pairs
                    .GroupBy(pair => byImage ? (object)pair.Case.Image : pair.Case)
                    .Select(sample => sample.Average(pair => pair.Lead!.Value)),
            ]);
            lead = new(
                Measures.Signed("psnr", mean) + (margin is > 0 and double half ? $" ± {Measures.Format("psnr", half)}" : ""),
                Measures.Fixed(mean, 6)
            )
            {
                Margin = margin is { } width ? Measures.Fixed(width, 6) : null,
            };
        }

        Entry Mean(string measure, int decimals) =>
            Estimate.Of(rows, measure) is { } all ? new(Measures.Fixed(all.Mean, decimals), Measures.Fixed(all.Mean, 6)) : new("failed");
        static Entry Count(int count) => new(Numbers.Format(count));
        return
        [
            new(name),
            new(string.Join(' ', rows.Select(row => row["source"]).Distinct())),
            Mean("psnr", 2),
            lead,
            Count(pairs.Count(pair => pair.Lead > 0)),
            Count(pairs.Count(pair => pair.Lead < 0)),
            Count(rows.Count(row => row.Result is null)),
            Mean("seconds", 3),
            Mean("evaluations", 1),
        ];
    }
}
