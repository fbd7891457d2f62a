using Reproduce.Experiments;
using Reproduce.Experiments.Results;

namespace Reproduce.Reporting.Analysis;

/// <summary>
/// An entrant at one point of its sweep, so that it has at most one row for each case. A parameter that only follows
/// the case, as <c>by</c> makes it, is not swept.
/// </summary>
internal sealed record Contestant(Entrant Entrant, NamedValues Swept)
{
    /// <summary>Tells the contestant of any of these rows. The <paramref name="free"/> axes are disregarded.</summary>
    public static Func<Row, Contestant> Among(Results results, params IReadOnlyList<string> free)
    {
        Dictionary<Entrant, List<string>> swept = results.Rows
            .GroupBy(Entrant.Of)
            .ToDictionary(rows => rows.Key, rows => results.SweptIn(rows, free));
        return row =>
        {
            var entrant = Entrant.Of(row);
            return new(entrant, new(swept[entrant].Select(axis => (axis, Axes.Value(row, axis)))));
        };
    }

    /// <summary>As printed, given any of its rows.</summary>
    public string NameFrom(Row row) => AxisText.Phrase(row, [Axes.Method, .. Swept.Names]);
}
