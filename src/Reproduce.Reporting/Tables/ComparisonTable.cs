using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>Each published cell beside our mean and its 95% prediction interval. Only the page shows it.</summary>
internal static class ComparisonTable
{
    /// <summary>Null unless some cell has several seeds.</summary>
    public static ResultTable? Build(Agreement? agreement)
    {
        if (agreement is null || !agreement.Cells.Any(item => item.Seeds > 1))
            return null;
        Measure[] measures = [agreement.Measure, .. agreement.OtherMeasures];
        string[] axes = [Axes.Image, .. ((string[])["impulses", "noise"]).Where(Varies)];
        bool Varies(string axis) => Axes.Varies([.. agreement.Cells.Select(item => item.Rows[0])], axis);
        string[] labels = ["Experiment", .. axes.Select(AxisText.Title), "Method", "Group"];
        string[] parts = ["Published", "Ours", "Another draw"];
        ColumnHeading[] headings =
        [
            .. labels.Select(title => new ColumnHeading(title, title.ToLowerInvariant())),
            .. measures.SelectMany(_ => parts, (measure, part) => new ColumnHeading([measure.Title, part], part)),
        ];

        TableEntry[] Line(PublishedComparison item) =>
        [
            new(item.Experiment),
            .. axes.Select(axis => new TableEntry(AxisText.Value(item.Rows[0], axis))),
            new(MethodVariant.Of(item.Rows[0]).Name),
            new(Agreement.TextOf(agreement.StatusOf(item))),
            .. measures.SelectMany(measure => Values(item, measure)),
        ];
        return new("cells", "Every published cell", labels.Length, headings, [.. agreement.Cells.Select(Line)])
        {
            Notes =
            [
                "Ours is the mean over the draws. One more draw would fall in the range 19 times in 20.",
                .. Agreement.DisclosuresOf(agreement.Cells),
            ],
        };
    }

    private static TableEntry[] Values(PublishedComparison item, Measure measure) =>
    [
        new(measure.Format(item.PublishedValue(measure)!.Value)),
        item.OurValue(measure) is { } ours ? new(measure.Format(ours)) : TableEntry.Failed,
        item.PredictionInterval(measure) is var (low, high)
            ? new($"{measure.Format(low)} to {measure.Format(high)}")
            : TableEntry.Blank,
    ];
}
