using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Reporting.Analysis;

/// <summary>One contestant's rows in a contest.</summary>
internal sealed record Performance(Contestant Contestant, IReadOnlyList<Row> Rows)
{
    public string Name => Contestant.NameFrom(Rows[0]);
}

/// <summary>
/// Cases that all have the same contestants. Means are compared only inside one contest, so that they are always over
/// the same cases. Most experiments are a single contest; a sweep that differs <c>by</c> an axis makes several.
/// </summary>
internal sealed record Contest(IReadOnlyList<Performance> Performances)
{
    public IReadOnlyList<Case> Cases { get; } = [.. Performances[0].Rows.Select(row => row.Case).Distinct()];

    public static List<Contest> Of(IEnumerable<Row> rows, Func<Row, Contestant> contestantOf) =>
    [
        .. rows.GroupBy(row => row.Case)
            .GroupBy(input => input.Select(contestantOf).ToHashSet(), HashSet<Contestant>.CreateSetComparer())
            .Select(inputs => inputs.SelectMany(input => input).GroupBy(contestantOf))
            .Select(contestants => new Contest([.. contestants.Select(own => new Performance(own.Key, [.. own]))])),
    ];

    /// <summary>The best first and those with no mean last. Names settle ties, so that no order of rows does.</summary>
    public static List<Performance> Ranked(IEnumerable<Performance> performances, Measure measure) =>
    [
        .. performances
            .OrderByDescending(own => measure.Sign * Estimate.Of(own.Rows, measure)?.Mean)
            .ThenBy(own => own.Contestant.Entrant.Name, StringComparer.Ordinal)
            .ThenBy(own => string.Join(' ', own.Contestant.Swept.Order()), StringComparer.Ordinal),
    ];

    /// <summary>What sets its cases apart from the rest of <paramref name="all"/>, such as "10% noise".</summary>
    public string Describe(Results all)
    {
        List<string> parts = [];
        foreach (string axis in all.Set.CaseAxes)
        {
            List<Group> own = Group.By(Performances[0].Rows, axis);
            if (own.Count < Group.By(all.Rows, axis).Count)
                parts.Add(string.Join(" or ", own.Select(value => AxisText.Phrase(value.First, [axis]))));
        }

        parts.RemoveAll(part => part == "");
        return parts.Count > 0 ? string.Join(", ", parts) : $"{Cases[0]} and {Cases.Count - 1} more";
    }
}
