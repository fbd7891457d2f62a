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

    /// <summary>Says what sets a contest's cases apart from the rest of these, such as "10% noise".</summary>
    public static Func<Contest, string> Describer(Results all)
    {
        Row[] inputs = [.. all.Rows.DistinctBy(row => row.Case)];
        var counts = all.Set.CaseAxes.ToDictionary(axis => axis, axis => Group.By(inputs, axis).Count);
        return contest => contest.Describe(all.Set.CaseAxes, counts);
    }

    private string Describe(IEnumerable<string> axes, Dictionary<string, int> valuesInAll)
    {
        List<string> parts = [];
        foreach (string axis in axes)
        {
            List<Group> own = Group.By(Performances[0].Rows, axis);
            if (own.Count < valuesInAll[axis])
                parts.Add(string.Join(" or ", own.Select(value => AxisText.Setting(value.First, [axis]))));
        }

        return Prose.Commas(parts) is { Length: > 0 } text ? text : $"{Cases[0]} and {Cases.Count - 1} more";
    }
}
