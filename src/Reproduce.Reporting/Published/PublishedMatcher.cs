using System.Text.RegularExpressions;
using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;

namespace Reproduce.Reporting.Published;

/// <summary>Finds the rows that published lines are about, and decides whether the two are comparable.</summary>
internal sealed class PublishedMatcher(string experiment, RowSelection results, Provenance provenance)
{
    /// <summary>A published value this many times ours, or the reverse, suggests another unit or column.</summary>
    private const double SuspiciousRatio = 20;

    /// <summary>A row must match a line on these. If it differs on others, it is listed as not comparable.</summary>
    private static readonly string[] LocatingAxes = [Axes.Image, "condition", "blur", "noise", Axes.Seed];

    private readonly ILookup<string, Row> byImage =
        results.Rows.ToLookup(row => RunColumns.Canonical(row.Case.Image.Name));

    private readonly HashSet<string> overridden = [.. provenance.Set.Select(option => option.Split('=')[0].Trim())];

    /// <summary>Notices of the published lines that matched no row, cannot be compared, or seem misread.</summary>
    public static IEnumerable<string> Notices(IEnumerable<PublishedNumber> numbers, List<PublishedComparison> all)
    {
        HashSet<int> matched = [.. all.Select(item => item.Published.Line)];
        List<PublishedNumber> unmatched = [.. numbers.Where(number => !matched.Contains(number.Line))];
        if (unmatched is [var first, ..])
        {
            string verb = unmatched.Count == 1 ? "matches no row, and is" : "match no row, and are";
            yield return $"{Prose.Count(unmatched.Count, "published line")} {verb} not compared. "
                + $"The first is line {first.Line}: '{first.MethodAsWritten}' on '{first.Image}'.";
        }

        // Stand-ins and synthetic scenes are already disclosed wherever they appear.
        var listed = all.Where(item => !item.IsComparable && item.Rows[0].Case.Image.Source < ImageSource.StandIn);
        foreach ((string reason, int count) in listed.CountBy(item => item.WhyNotComparable!))
            yield return $"{Prose.Count(count, "published cell")} cannot be compared, because {reason}.";
        foreach (string notice in ScaleNotices(all.Where(item => item.IsComparable)))
            yield return notice;
    }

    public List<PublishedComparison> Compare(PublishedSpec published)
    {
        List<Row> Candidates(PublishedNumber number) =>
            [.. RowsLocatedBy(number).Where(row => row.Method.IsCalled(number.Method))];

        HashSet<Row> exactMatches =
            [.. published.Numbers.SelectMany(number => Candidates(number).Where(row => Matches(number, row)))];
        List<PublishedComparison> comparisons = [];
        foreach (PublishedNumber number in published.Numbers)
        {
            List<Row> candidates = Candidates(number);
            List<Row> rows = candidates.FindAll(row => Matches(number, row));

            // A line with no exact match is listed as not comparable, beside the rows that no other line matches.
            if (rows.Count == 0)
                rows = candidates.FindAll(row => !exactMatches.Contains(row));
            if (rows.Count > 0)
                comparisons.AddRange(Compare(number, rows));
        }

        return comparisons.ConvertAll(item => item with { Alternative = published.Alternative });
    }

    /// <summary>A method's published numbers as rows on our cases, for a table to show beside ours.</summary>
    public List<Row> Quote(string name, PublishedSpec published)
    {
        var method = new RecordedMethod(name, $"{name} (quoted)", MethodKind.Folder);
        IEnumerable<Row> rows =
            from number in published.Numbers
            where number.Method == RunColumns.Canonical(name)
            let matched = RowsLocatedBy(number).Where(row => Matches(number, row)).DistinctBy(row => row.Case).ToList()
            from row in matched
            where WhyNotComparable(number, row, matched) is null
            select new Row(row.Case, method, NamedValues.Empty) { Measures = number.Measures };

        // A line with a blank column can overlap one that fills it. Such a case is ambiguous, and is left out.
        return [.. rows.GroupBy(row => row.Case).Where(lines => lines.Count() == 1).Select(lines => lines.Single())];
    }

    /// <summary>A notice for each measure in which most of a method's cells are on another scale than ours.</summary>
    private static IEnumerable<string> ScaleNotices(IEnumerable<PublishedComparison> all)
    {
        static bool IsOffScale(PublishedComparison item, Measure measure) =>
            item.PublishedValue(measure) / item.OurValue(measure)
                is > SuspiciousRatio and < double.PositiveInfinity or > 0 and < 1 / SuspiciousRatio;

        // Times and counts of iterations do differ that much between implementations.
        var offScale =
            from item in all
            from measure in item.ComparedMeasures.Intersect(item.Set.Quality)
            group item by (Measure: measure, item.Published.Method) into cells
            let wrong = cells.Where(item => IsOffScale(item, cells.Key.Measure)).ToList()
            where 2 * wrong.Count > cells.Count()
            select (cells.Key.Measure, Example: wrong[0]);
        foreach ((Measure measure, PublishedComparison item) in offScale.DistinctBy(each => each.Measure))
        {
            yield return $"Published line {item.Published.Line} has {measure.Name} "
                + $"{NumberText.Short(item.PublishedValue(measure)!.Value)}, and ours is "
                + $"{measure.Format(item.OurValue(measure)!.Value)}. Check that column's heading and unit"
                + (measure.Unit == "" ? $"; for percentages write '{measure.Name} (%)'." : ".");
        }
    }

    /// <summary>Whether a cell is the row's value on an axis or a part of its blur, also out of 100 or 255.</summary>
    private static bool CouldDescribe(Row row, string axis, string cell)
    {
        // A kernel's size may be written as 7x7.
        string text = Regex.Replace(cell.Replace(',', '.'), @"^(\d+) ?[x×] ?\1$", "$1");
        string[] readings = NumberText.Parse(RunColumns.Canonical(text)) is { } number
            ? [NumberText.Short(number), NumberText.Short(number / 100), NumberText.Short(number / 255)]
            : [RunColumns.Canonical(axis, cell)];
        string ours = RunColumns.Canonical(axis, row.Case[axis] ?? "");
        return ours.Split(':').Append(ours).Select(NumberText.Short).Intersect(readings).Any();
    }

    private static bool Matches(Row row, string axis, string value) =>
        value == PublishedNumber.AnyValue || row.Case[axis] is null
            || RunColumns.Canonical(axis, Effective(row, axis)) == value;

    private static bool Matches(PublishedNumber number, Row row) =>
        number.Case.All(named => Matches(row, named.Name, named.Value));

    /// <summary>An empty <c>assumed_blur</c> stands for the true blur.</summary>
    private static string Effective(Row row, string axis) =>
        axis == "assumed_blur" && row.Case[axis] == "" ? row.Case["blur"]! : row.Case[axis]!;

    private IEnumerable<Row> RowsLocatedBy(PublishedNumber number)
    {
        (string Name, string Value)[] locating = [.. number.Case.Only(LocatingAxes)];
        return byImage[number.Image].Where(row => locating.All(named => Matches(row, named.Name, named.Value)));
    }

    private IEnumerable<PublishedComparison> Compare(PublishedNumber number, List<Row> rows)
    {
        var variants = new AxisLayout(results.With(rows), [], []);
        foreach (RowGroup cell in variants.Groups)
        {
            yield return new(experiment, number, cell.Rows, WhyNotComparable(number, cell.First, rows))
            {
                Set = results.Set,
                ComparedMeasures = [.. results.Set.AllMeasures.Where(each => number.Measures.ContainsKey(each.Name))],
                Setting = AxisText.Phrase(cell.First, variants.AddedAxes),
            };
        }
    }

    private string? WhyNotComparable(PublishedNumber number, Row row, List<Row> matched)
    {
        RecordedImage image = row.Case.Image;
        if (image.Source >= ImageSource.StandIn || number.Paper?.IsOriginalImage(image, provenance) == false)
            return Agreement.NotOriginalImage;
        foreach ((string axis, string value) in number.Case.Where(named => !Matches(row, named.Name, named.Value)))
            return $"{axis} is {Effective(row, axis)}, and the published number is for {value}";

        string[] unnamed = [.. results.Set.CaseAxes.Except([.. number.Case.Names, "condition", Axes.Seed])];
        string[] parameters = [.. results.Set.Parameters.Select(RunColumns.Canonical)];
        foreach ((string column, string cell) in number.Unused.Without(parameters))
        {
            string[] meant = PublishedColumn.AxesSuggestedBy(column);
            bool mayBeTheCase = cell != "" && meant.Length > 0 && unnamed.Contains(meant[0]);
            if (mayBeTheCase && !meant.Intersect(unnamed).Any(axis => CouldDescribe(row, axis, cell)))
                return $"the column '{column}' seems to give another case (name it {meant[0]}, or remove it)";
        }

        if (Array.Find(unnamed, axis => Axes.Varies(matched, axis)) is { } varying)
            return $"{varying} varies, and the published file has no column to say which is meant";
        if (Array.Find(unnamed, axis => overridden.Contains(axis) || overridden.Contains("conditions")) is { } changed)
            return $"--set changed the cases, and the published file has no column to say which {changed} is meant";
        return null;
    }
}
