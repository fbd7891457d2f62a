using MathNet.Numerics.Statistics;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>The agreement with the published numbers, by experiment and method.</summary>
internal static class AgreementTable
{
    public const string Name = "agreement";

    /// <summary>How many of the columns the first release had.</summary>
    public const int FirstColumns = 9;

    /// <summary>Null if no cell is comparable.</summary>
    public static Table? Build(Agreement? agreement)
    {
        if (agreement is not { Cells.Count: > 0 })
            return null;
        Heading Within(double gap) => new($"Within {agreement.Text(gap)}", $"within_{NumberText.Short(gap)}");
        Heading[] headings =
        [
            new("Experiment", "experiment"),
            new("Method", "method"),
            new("Cells", "cells"),
            Within(agreement.Narrow),
            Within(agreement.Wide),
            new("Median distance", "median_distance"),
            new("Mean distance", "mean_distance"),
            new("Mean difference", "mean_difference"),
            new("Contradict own RE", "contradict_own_re"),
            .. agreement.OtherMeasures.Select(Near),
        ];
        IEnumerable<Entry[]> LinesOf(IEnumerable<Comparison> cells) =>
            cells
                .GroupBy(item => (Experiment: NameOf(item), Entrant: Entrant.Of(item.Rows[0])))
                .Select(group => Line(agreement, group.Key.Experiment, group.Key.Entrant.Name, [.. group]));
        List<Entry[]> lines =
            [.. LinesOf(agreement.Cells), Line(agreement, "All", "", agreement.Cells), .. LinesOf(agreement.Readings)];
        string unit = agreement.Measure.Unit == "" ? "" : $"{agreement.Measure.Unit} of ";
        string images = string.Join(", ", agreement.Cells.Select(item => item.Rows[0].Case.Image.Name).Distinct());
        return new(Name, "Agreement with the published numbers", 2, headings, lines)
        {
            Notes =
            [
                $"In {unit}{agreement.Measure.Title}, ours less the published. "
                    + $"A cell is comparable when it is on the paper's own image: {images}.",
                "A published cell contradicts its own RE if its PSNR and RE cannot both be right for that image.",
                .. agreement.Cells.Concat(agreement.Readings)
                    .Where(item => item.Reading is not null)
                    .Select(item => $"{item.Experiment}: {item.Reading!.Note}")
                    .Distinct(),
                .. Caveats.OfKnowledge(agreement.Cells.SelectMany(item => item.Rows)),
            ],
        };
    }

    private static string NameOf(Comparison item) =>
        item.Reading is { } reading ? $"{item.Experiment} ({reading.Kind})" : item.Experiment;

    private static Heading Near(Measure other) =>
        new($"{other.Title} within {Agreement.NearText(other)}", $"{other.Name}_near") { IsMinor = true };

    private static Entry[] Line(Agreement agreement, string experiment, string method, IReadOnlyList<Comparison> cells)
    {
        double[] gaps = [.. cells.Select(item => item.Difference(agreement.Measure)).OfType<double>()];
        Entry Statistic(Func<double> compute, Func<double, string> format)
        {
            if (gaps.Length < cells.Count)
                return cells.Any(item => item.Rows.Any(row => row.IsFailed)) ? Entry.Failed : Entry.Blank;
            return new(format(compute()), NumberText.Fixed(compute(), 4));
        }

        return
        [
            new(experiment),
            new(method),
            Entry.Count(cells.Count),
            Entry.Count(agreement.Within(cells, agreement.Narrow)),
            Entry.Count(agreement.Within(cells, agreement.Wide)),
            Statistic(() => gaps.Select(Math.Abs).Median(), agreement.Measure.Format),
            Statistic(() => Estimate.MeanOf(gaps.Select(Math.Abs)), agreement.Measure.Format),
            Statistic(() => Estimate.MeanOf(gaps), agreement.Measure.Signed),
            Entry.Count(cells.Count(item => item.ContradictsItself)),
            .. agreement.OtherMeasures.Select(other => Entry.Count(cells.Count(item => Agreement.IsNear(item, other)))),
        ];
    }
}
