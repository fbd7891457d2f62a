using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>Each published cell beside our mean, with the range in which another draw would fall.</summary>
internal static class PublishedCells
{
    /// <summary>Null unless some cell has several draws.</summary>
    public static Table? Build(Agreement? agreement)
    {
        if (agreement is null || !agreement.Cells.Any(item => item.Draws > 1))
            return null;
        Measure[] measures = [agreement.Measure, .. agreement.OtherMeasures];
        string[] axes = [Axes.Image, .. ((string[])["impulses", "noise"]).Where(Varies)];
        bool Varies(string axis) => Axes.Varies([.. agreement.Cells.Select(item => item.Rows[0])], axis);
        string[] stubs = ["Experiment", .. axes.Select(AxisText.Title), "Method", "Group"];
        string[] parts = ["Published", "Ours", "Another draw"];
        Heading[] headings =
        [
            .. stubs.Select(title => new Heading(title, title.ToLowerInvariant())),
            .. measures.SelectMany(_ => parts, (measure, part) => new Heading([measure.Title, part], part)),
        ];

        Entry[] Line(Comparison item) =>
        [
            new(item.Experiment),
            .. axes.Select(axis => new Entry(AxisText.Of(item.Rows[0], axis))),
            new(Entrant.Of(item.Rows[0]).Name),
            new(agreement.AccountOf(item)!.Value.Text()),
            .. measures.SelectMany(measure => Values(item, measure)),
        ];
        return new("cells", "Every published cell", stubs.Length, headings, [.. agreement.Cells.Select(Line)])
        {
            Notes = ["Ours is the mean over the draws. One more draw would fall in the range 19 times in 20."],
        };
    }

    private static Entry[] Values(Comparison item, Measure measure) =>
    [
        new(measure.Format(item.Theirs(measure)!.Value)),
        item.Ours(measure) is { } ours ? new(measure.Format(ours)) : Entry.Failed,
        new(item.RangeOfADraw(measure) is var (low, high) ? $"{measure.Format(low)} to {measure.Format(high)}" : ""),
    ];
}
