using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Claims;

/// <summary>Two methods' rows on one image in one condition, with the same seeds.</summary>
internal sealed record Bout(IReadOnlyList<Row> Ours, IReadOnlyList<Row> Theirs)
{
    /// <summary>Ours less theirs, on the mean over the seeds.</summary>
    public double Gap(Measure measure) =>
        Estimate.Gap(Estimate.Of(Ours, measure)!.Value.Mean, Estimate.Of(Theirs, measure)!.Value.Mean);

    /// <summary>The mean gap of several bouts, with its interval over the draws, which both methods share.</summary>
    public static Estimate MeanGap(IReadOnlyList<Bout> bouts, Measure measure) =>
        Estimate.Of(GapsBySeed(bouts, measure).Values);

    public static Dictionary<int, double> GapsBySeed(IEnumerable<Bout> bouts, Measure measure)
    {
        double GapOf((Row Ours, Row Theirs) pair) =>
            Estimate.Gap(pair.Ours.Measures[measure.Name], pair.Theirs.Measures[measure.Name]);
        return bouts
            .SelectMany(bout => bout.Ours.Zip(bout.Theirs))
            .GroupBy(pair => pair.First.Case.Seed, pair => GapOf(pair))
            .ToDictionary(draw => draw.Key, Estimate.MeanOf);
    }

    /// <summary>What is narrow in these bouts with a single draw.</summary>
    public static double Narrow(IEnumerable<Bout> bouts, Measure measure) =>
        Margin.NarrowAt(measure, Estimate.Of([.. bouts.SelectMany(bout => bout.Theirs)], measure)!.Value.Mean);
}

/// <summary>A claim's method against one rival, on the cases that both have.</summary>
/// <param name="Bouts">Empty if there is an obstacle.</param>
/// <param name="Unshared">How many cases only one of the two has.</param>
/// <param name="Obstacle">Why they cannot be compared, if they cannot.</param>
internal sealed record Duel(IReadOnlyList<Bout> Bouts, int Unshared, Finding? Obstacle)
{
    public static IReadOnlyList<Key> Keys { get; } =
    [
        new("method", "The method that the claim is about.", Schema.Text, IsRequired: true),
        new("against", "The methods that it is compared with.", Schema.Texts, IsRequired: true),
        OutputKeys.Value,
    ];

    public string RivalName => Prose.List(Bouts.Select(bout => Entrant.Of(bout.Theirs[0]).Name).Distinct());

    public string UnsharedNote =>
        Unshared == 0 ? "" : $" Left out, with only one of the two methods: {Prose.Count(Unshared, "case")}.";

    public static string ReadMethod(OutputFields fields) =>
        fields.Fields.Scalar("method") is null ? "" : fields.MethodList("method")[0];

    public static Duel Between(Results results, string method, string rival, Measure measure)
    {
        List<Row> ours = Entrant.RowsCalled(results.Rows, method);
        List<Row> theirs = Entrant.RowsCalled(results.Rows, rival);
        if ((Ambiguity(ours, method) ?? Ambiguity(theirs, rival)) is { } ambiguity)
            return new([], 0, ambiguity);

        Dictionary<Case, Row> rivalOn = theirs.ToDictionary(row => row.Case);
        List<Row> shared = ours.FindAll(row => rivalOn.ContainsKey(row.Case));
        if (shared.Count == 0)
            return new([], 0, Finding.NotTestable($"{method} and {rival} have no case in common."));
        if (Finding.Obstacle([.. shared, .. shared.Select(row => rivalOn[row.Case])], measure) is { } obstacle)
            return new([], 0, obstacle);

        IEnumerable<Bout> bouts = shared
            .GroupBy(row => row.Case with { Seed = 0 })
            .Select(seeds => new Bout([.. seeds], [.. seeds.Select(row => rivalOn[row.Case])]));
        return new([.. bouts], ours.Count + theirs.Count - 2 * shared.Count, null);
    }

    private static Finding? Ambiguity(List<Row> rows, string name) =>
        rows.Count > 0 && rows.DistinctBy(row => row.Case).Count() == rows.Count
            ? null
            : Finding.NotTestable($"It needs exactly one result of {name} for each case.");
}
