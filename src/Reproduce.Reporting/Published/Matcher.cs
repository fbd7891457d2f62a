using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Published;

/// <summary>Finds the rows that published lines are about, and decides whether the two are comparable.</summary>
internal sealed class Matcher(string experiment, Results results, Provenance provenance)
{
    /// <summary>A row that differs from a line on another axis is still listed beside it, as not comparable.</summary>
    private static readonly string[] Locating = [Axes.Image, "condition", "blur", "noise", Axes.Seed];

    private readonly ILookup<string, Row> byImage =
        results.Rows.ToLookup(row => Columns.Canonical(row.Case.Image.Name));

    private readonly HashSet<string> changed = [.. provenance.Set.Select(option => option.Split('=')[0].Trim())];

    public List<Comparison> Compare(IReadOnlyList<PublishedNumber> numbers)
    {
        List<Row> Candidates(PublishedNumber number) =>
            [.. Near(number).Where(row => row.Method.IsCalled(number.Cell.Method))];

        HashSet<Row> claimed = [.. numbers.SelectMany(number => Candidates(number).Where(row => Agrees(number, row)))];
        List<Comparison> comparisons = [];
        foreach (PublishedNumber number in numbers)
        {
            List<Row> near = Candidates(number);
            List<Row> rows = near.FindAll(row => Agrees(number, row));
            if (rows.Count == 0)
                rows = near.FindAll(row => !claimed.Contains(row));
            if (rows.Count > 0)
                comparisons.AddRange(Compare(number, rows));
        }

        return comparisons;
    }

    /// <summary>Our cases, with every seed, that a line can be quoted for.</summary>
    public IEnumerable<Case> CasesOf(PublishedNumber number)
    {
        List<Row> rows = [.. Near(number).Where(row => Agrees(number, row)).DistinctBy(row => row.Case)];
        return rows.Where(row => Obstacle(number, row, rows) is null).Select(row => row.Case);
    }

    private static bool Agrees(Row row, string axis, string value) =>
        value == PublishedCell.Any || row.Case[axis] is null || Columns.Canonical(axis, Effective(row, axis)) == value;

    private static bool Agrees(PublishedNumber number, Row row) =>
        number.Cell.Case.All(named => Agrees(row, named.Name, named.Value));

    /// <summary>Methods assume the true blur unless they are told another.</summary>
    private static string Effective(Row row, string axis) =>
        axis == "assumed_blur" && row.Case[axis] == "" ? row.Case["blur"]! : row.Case[axis]!;

    private IEnumerable<Row> Near(PublishedNumber number)
    {
        (string Name, string Value)[] locating = [.. number.Cell.Case.Only(Locating)];
        return byImage[number.Cell.Image].Where(row => locating.All(named => Agrees(row, named.Name, named.Value)));
    }

    private IEnumerable<Comparison> Compare(PublishedNumber number, List<Row> rows)
    {
        var variants = new Arrangement(results.With(rows), [], []);
        foreach (Group cell in variants.Cells)
        {
            yield return new(experiment, number, cell.Rows, Obstacle(number, cell.First, rows))
            {
                Measures = [.. results.Set.AllMeasures.Where(measure => number.Measures.ContainsKey(measure.Name))],
                Setting = AxisText.Phrase(cell.First, variants.Added),
            };
        }
    }

    private string? Obstacle(PublishedNumber number, Row row, List<Row> matched)
    {
        RecordedImage image = row.Case.Image;
        if (image.Source >= ImageSource.StandIn || (number.IsOfThePaper && !ThePaper.Used(image, provenance)))
            return Agreement.OtherImage;
        foreach ((string axis, string value) in number.Cell.Case.Where(named => !Agrees(row, named.Name, named.Value)))
            return $"{axis} is {Effective(row, axis)}, and the published number is for {value}";

        string[] unnamed = [.. results.Set.CaseAxes.Except([.. number.Cell.Case.Names, "condition", Axes.Seed])];
        if (Array.Find(unnamed, axis => Axes.Varies(matched, axis)) is { } varying)
            return $"{varying} varies, and the published file has no column to say which is meant";
        if (Array.Find(unnamed, axis => changed.Contains(axis) || changed.Contains("conditions")) is { } set)
            return $"--set changed the cases, and the published file has no column to say which {set} is meant";
        return null;
    }
}
