using Reproduce.Experiments.Datasets;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Published;

/// <summary>How close we are to the published numbers, in one measure. A failed cell counts as a miss.</summary>
/// <param name="Measure">PSNR if the comparable cells have it, or else the first measure that they have.</param>
/// <param name="Cells">The comparable cells that have the measure.</param>
/// <param name="All">Every published cell that matched a row.</param>
internal sealed record Agreement(Measure Measure, IReadOnlyList<Comparison> Cells, IReadOnlyList<Comparison> All)
{
    public const string OtherImage = "the image is not the paper's own";

    /// <summary>Half a decibel, or what matters about as much in a measure with no unit.</summary>
    public double Wide => Measure.Unit == "" && Measure.Decimals > 0 ? 0.01 : 0.5;

    public double Narrow => Wide / 2;

    public string Headline
    {
        get
        {
            if (Cells.Count == 0)
                return $"None of the {All.Count} published cells can be compared, because {Obstacles()}.";
            string headline = $"Of {Cells.Count} comparable cells, {Within(Cells, Narrow)} are within {Text(Narrow)} "
                + $"of the published {Measure.Title} and {Within(Cells, Wide)} are within {Text(Wide)}.";
            int others = All.Count(item => item.IsComparable) - Cells.Count;
            return others == 0 ? headline : $"{headline} Another {others} have only other measures.";
        }
    }

    /// <summary>Null if no published line matched a row.</summary>
    public static Agreement? Of(IReadOnlyList<Comparison> all)
    {
        if (all.Count == 0)
            return null;
        List<Comparison> comparable = [.. all.Where(item => item.IsComparable)];
        List<Measure> measures = [.. comparable.SelectMany(item => item.Measures).Distinct()];
        Measure measure = measures.Count == 0 || measures.Contains(Psnr.Measure) ? Psnr.Measure : measures[0];
        return new(measure, comparable.FindAll(item => item.Theirs(measure) is not null), all);
    }

    /// <summary>What a user should know about the lines that were not compared.</summary>
    public static IEnumerable<string> Notices(IEnumerable<PublishedNumber> numbers, IReadOnlyList<Comparison> compared)
    {
        HashSet<int> matched = [.. compared.Select(item => item.Published.Line)];
        List<PublishedNumber> unmatched = [.. numbers.Where(number => !matched.Contains(number.Line))];
        if (unmatched is [var first, ..])
        {
            string verb = unmatched.Count == 1 ? "matches no row, and is" : "match no row, and are";
            yield return $"{Prose.Count(unmatched.Count, "published line")} {verb} not compared. "
                + $"The first is line {first.Line}: '{first.MethodAsWritten}' on '{first.Cell.Image}'.";
        }

        // Stand-ins and synthetic scenes are announced wherever they appear.
        IEnumerable<Comparison> hindered = compared
            .Where(item => !item.IsComparable && item.Rows[0].Case.Image.Source < ImageSource.StandIn);
        foreach (IGrouping<string?, Comparison> alike in hindered.GroupBy(item => item.Obstacle))
            yield return $"{Prose.Count(alike.Count(), "published cell")} cannot be compared, because {alike.Key}.";
    }

    public int Within(IEnumerable<Comparison> cells, double distance) =>
        cells.Count(item => item.Difference(Measure) is { } gap && Math.Abs(gap) <= distance);

    public string Text(double distance) => Measure.WithUnit(NumberText.Short(distance));

    private string Obstacles()
    {
        string[] reasons = [.. All.Select(item => item.Obstacle!).Distinct()];
        return reasons is [OtherImage] ? "this run has none of the paper's own images" : string.Join(", or ", reasons);
    }
}
