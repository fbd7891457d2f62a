using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Claims;

/// <summary>A method's mean lead rises at every step along an axis.</summary>
internal sealed record LeadGrows(string Method, IReadOnlyList<string> Rivals, Measure Measure, string Along)
    : ICriterion
{
    public static ClaimKind Kind { get; } = new(
        "lead-grows",
        [.. Duel.Keys, new("along", "The numeric axis along which the lead grows.", Schema.Text, IsRequired: true)],
        fields => new LeadGrows(
            Duel.ReadMethod(fields),
            fields.MethodList("against"),
            fields.Measure("value"),
            fields.Axis("along")
        )
    );

    public Finding Decide(Results results)
    {
        Duel[] duels = [.. Rivals.Select(rival => Duel.Between(results, Method, rival, Measure))];
        if (duels.Select(duel => duel.Obstacle).OfType<Finding>().FirstOrDefault() is { } obstacle)
            return obstacle;
        List<Bout> all = [.. duels.SelectMany(duel => duel.Bouts).Where(bout => Level(bout) is not null)];
        int levels = all.DistinctBy(Level).Count();
        if (levels < 2)
            return Finding.NotTestable($"It takes at least two values of {Along}.");

        List<Bout> shared = results.IsOfCase(Along) ? AtEveryLevel(results, all, levels) : all;
        if (shared.Count == 0)
            return Finding.NotTestable($"No case is the same, but for {Along}, at all of its values.");
        Bout[][] steps = [.. shared.GroupBy(Level).OrderBy(level => level.Key).Select(level => level.ToArray())];
        string unit = Finding.UnitOf(Measure);
        IEnumerable<string> leads =
            steps.Select(step => $"{Measure.Signed(Lead(step))} {unit} at {TextOf(step)}");
        string evidence = $"The mean lead is {string.Join(", ", leads)}.";
        if (shared.Count < all.Count)
            evidence += $" It rests on the {shared.Count} of {all.Count} cases that recur at every value of {Along}.";
        evidence += string.Concat(duels.Select(duel => duel.UnsharedNote));
        return Finding.Of(steps.Zip(steps[1..], Growth), evidence);
    }

    private Margin Growth(Bout[] lower, Bout[] higher)
    {
        Dictionary<int, double> before = Bout.GapsBySeed(lower, Measure);
        Dictionary<int, double> after = Bout.GapsBySeed(higher, Measure);
        double GrowthIn(int seed) => Measure.Sign * Estimate.Gap(after[seed], before[seed]);
        int[] seeds = [.. before.Keys.Intersect(after.Keys)];
        double? spread = seeds.Length > 1 ? Estimate.Of(seeds.Select(GrowthIn)).Margin : null;
        var growth = new Estimate(Estimate.Gap(Lead(higher), Lead(lower)), spread);
        string text = $"the lead changes by {Margin.Describe(growth, Measure)} "
            + $"from {TextOf(lower)} to {TextOf(higher)}";
        return new(growth.Mean > 0, growth, Bout.Narrow(higher, Measure), text);
    }

    private string TextOf(Bout[] step) => AxisText.Of(step[0].Ours[0], Along);

    private double? Level(Bout bout) => Axes.Number(bout.Ours[0], Along);

    private double Lead(IEnumerable<Bout> bouts) =>
        Measure.Sign * Estimate.MeanOf(bouts.Select(bout => bout.Gap(Measure)));

    /// <summary>A blur that only one noise level has would pass for an effect of the noise.</summary>
    private List<Bout> AtEveryLevel(Results results, List<Bout> bouts, int levels)
    {
        string[] others = [.. results.Set.CaseAxes.Except([Along, Axes.Seed, "condition"])];
        return
        [
            .. bouts
                .GroupBy(bout => (bout.Theirs[0].Method, new Position(bout.Ours[0], others)))
                .Where(series => series.DistinctBy(Level).Count() == levels)
                .SelectMany(series => series),
        ];
    }
}
