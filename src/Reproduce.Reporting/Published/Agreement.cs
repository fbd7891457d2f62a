using Reproduce.Experiments.Datasets;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Published;

/// <summary>How close we are to the published numbers, in one measure. A failed cell counts as a miss.</summary>
/// <param name="Measure">PSNR if the comparable cells have it, or else the first measure that they have.</param>
/// <param name="Cells">The comparable cells that have the measure, and follow the paper's text if any do.</param>
/// <param name="All">Every published cell that matched a row.</param>
internal sealed record Agreement(Measure Measure, IReadOnlyList<Comparison> Cells, IReadOnlyList<Comparison> All)
{
    public const string OtherImage = "the image is not the paper's own";

    /// <summary>Half a decibel, or what matters about as much in a measure with no unit.</summary>
    public double Wide => WideIn(Measure);

    public double Narrow => Wide / 2;

    /// <summary>The further measures that every cell has. A paper's columns need not agree with each other.</summary>
    public IEnumerable<Measure> OtherMeasures =>
        Cells.SelectMany(item => item.Measures).Distinct().OfType<QualityMeasure>()
            .Where(other => other != Measure && Cells.All(item => item.Theirs(other) is not null));

    /// <summary>The comparable cells of other readings, where they stand beside cells that follow the text.</summary>
    public IReadOnlyList<Comparison> Readings =>
        field ??= [.. All.Where(item => item is { IsComparable: true, Reading: not null }).Except(Cells)];

    public string Headline
    {
        get
        {
            if (Cells.Count == 0)
                return $"None of the {All.Count} published cells can be compared, because {Obstacles()}.";
            string headline = $"Of {Cells.Count} comparable cells, {Within(Cells, Narrow)} are within {Text(Narrow)} "
                + $"of the published {Measure.Title} and {Within(Cells, Wide)} are within {Text(Wide)}.";
            if (Cells[0].Reading is not null)
                headline += " None of them follows the paper's stated protocol.";
            int others = All.Count(item => item.IsComparable) - Cells.Count - Readings.Count;
            return others == 0 ? headline : $"{headline} Another {others} have only other measures.";
        }
    }

    /// <summary>The groups of the misses, and the agreement in the further measures. It may be empty.</summary>
    public string Details => $"{OfMisses()} {OfOtherMeasures()}".Trim();

    /// <summary>Null if no published line matched a row.</summary>
    public static Agreement? Of(IReadOnlyList<Comparison> all)
    {
        if (all.Count == 0)
            return null;
        List<Comparison> comparable = [.. all.Where(item => item.IsComparable)];
        List<Measure> measures = [.. comparable.SelectMany(item => item.Measures).Distinct()];
        Measure measure = measures.Count == 0 || measures.Contains(Psnr.Measure) ? Psnr.Measure : measures[0];
        List<Comparison> cells = comparable.FindAll(item => item.Theirs(measure) is not null);
        return new(measure, cells.FindAll(item => item.Reading is null) is [_, ..] stated ? stated : cells, all);
    }

    /// <summary>RE is compared by its ratio, of which 6% is half a decibel.</summary>
    public static bool IsNear(Comparison item, Measure measure)
    {
        if (measure != RelativeError.Measure)
            return IsWithin(item, measure, WideIn(measure));
        return item.Ours(measure) / item.Theirs(measure) is { } ratio && Math.Abs(20 * Math.Log10(ratio)) <= 0.5;
    }

    public static string NearText(Measure measure) =>
        measure == RelativeError.Measure ? "6%" : measure.WithUnit(NumberText.Short(WideIn(measure)));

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
        cells.Count(item => IsWithin(item, Measure, distance));

    public string Text(double distance) => Measure.WithUnit(NumberText.Short(distance));

    /// <summary>Null for a comparison that is not one of the <see cref="Cells"/>.</summary>
    public Account? AccountOf(Comparison item)
    {
        if (!item.IsComparable || item.Theirs(Measure) is null || Readings.Contains(item))
            return null;
        if (IsWithin(item, Measure, Wide))
            return Account.Agrees;
        if (item.CouldBeADraw(Measure))
            return Account.WithinDraws;
        if (ReadingThatMeets(item) is not null)
            return Account.OtherReading;
        return item.ContradictsItself ? Account.ContradictsOwnRe : Account.Unexplained;
    }

    /// <summary>One that was not fitted comes first.</summary>
    public OtherReading? ReadingThatMeets(Comparison item) =>
        Readings
            .Where(other => other.Published.IsSameLine(item.Published) && IsWithin(other, Measure, Wide))
            .Select(other => other.Reading)
            .MinBy(reading => reading!.IsFitted);

    private static bool IsWithin(Comparison item, Measure measure, double distance) =>
        item.Difference(measure) is { } gap && Math.Abs(gap) <= distance;

    private static double WideIn(Measure measure) => measure.Unit == "" && measure.Decimals > 0 ? 0.01 : 0.5;

    /// <summary>With one draw and one reading, most misses could only be called unexplained.</summary>
    private string OfMisses()
    {
        ILookup<Account?, Comparison> groups = Cells.ToLookup(AccountOf);
        int misses = Cells.Count - groups[Account.Agrees].Count();
        if (misses == 0 || (Readings.Count == 0 && Cells.All(item => item.Draws == 1)))
            return "";
        int fitted = groups[Account.OtherReading].Count(item => ReadingThatMeets(item)!.IsFitted);
        string Count(Account group) =>
            $"{groups[group].Count()} {group.Text()}"
            + (group == Account.OtherReading && fitted > 0 ? $" ({fitted} under a fitted one)" : "");
        Account[] shown = [.. Enum.GetValues<Account>()[1..].Where(group => groups.Contains(group))];
        return $"The other {misses}: {string.Join(", ", shown.Select(Count))}.";
    }

    private string OfOtherMeasures()
    {
        string Count(Measure other) =>
            $"{Cells.Count(item => IsNear(item, other))} within {NearText(other)} in {other.Title}";
        string[] counts = [.. OtherMeasures.Select(Count)];
        return counts.Length == 0 ? "" : $"Of all {Cells.Count}: {string.Join(", ", counts)}.";
    }

    private string Obstacles()
    {
        string[] reasons = [.. All.Select(item => item.Obstacle!).Distinct()];
        return reasons is [OtherImage] ? "this run has none of the paper's own images" : string.Join(", or ", reasons);
    }
}
