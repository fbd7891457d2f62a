namespace Reproduce.Reporting.Claims;

/// <summary><c>kind: lead-grows</c>. A method's mean lead over each rival rises at every step along an axis.</summary>
internal sealed record LeadGrowsCriterion(string Method, IReadOnlyList<string> Rivals, Measure Measure, string Along)
    : PairedCriterion(Method, Rivals, Measure)
{
    public static ClaimKind Kind { get; } = new(
        "lead-grows",
        [.. Keys, new("along", "The numeric axis along which the lead grows.", Schema.Text, IsRequired: true)],
        fields => new LeadGrowsCriterion(
            ReadMethod(fields),
            fields.MethodList("against"),
            fields.Measure("value"),
            fields.Axis("along")
        )
    );

    protected override Verdict Decide(RowSelection results, PairedComparison paired)
    {
        List<PairedComparison> all = paired.SplitByCondition().FindAll(each => Level(each) is not null);
        int levels = all.DistinctBy(Level).Count();
        if (levels < 2)
            return Verdict.NotTestable($"It takes at least two values of {Along}.");

        List<PairedComparison> shared = results.IsCaseAxis(Along) ? AtEveryLevel(results, all, levels) : all;
        if (shared.Count == 0)
            return Verdict.NotTestable($"No case is the same, but for {Along}, at all of its values.");
        LevelLead[] steps = [.. shared.GroupBy(Level).OrderBy(level => level.Key).Select(LeadAt)];
        string unit = ClaimCondition.UnitOf(Measure);
        IEnumerable<string> leads = steps.Select(step => $"{Measure.Signed(step.Lead)} {unit} at {step.Level}");
        string evidence = $"The mean lead{Over(paired)} is {string.Join(", ", leads)}.";
        if (shared.Count < all.Count)
            evidence += $" It rests on the {shared.Count} of {all.Count} cases that recur at every value of {Along}.";
        return Verdict.Of(steps.Zip(steps[1..], Growth), evidence + UnpairedNote(paired));
    }

    private LevelLead LeadAt(IEnumerable<PairedComparison> cases)
    {
        var pooled = PairedComparison.Of(cases.SelectMany(each => each.Pairs));
        double lead = Measure.Sign * Estimate.MeanOf(cases.Select(each => each.MeanDifference(Measure)));
        return new(AxisText.Value(pooled.Rows[0], Along), lead, pooled);
    }

    private ClaimCondition Growth(LevelLead lower, LevelLead higher)
    {
        Dictionary<int, double> before = lower.Pooled.DifferencesBySeed(Measure);
        Dictionary<int, double> after = higher.Pooled.DifferencesBySeed(Measure);
        double GrowthIn(int seed) => Measure.Sign * Estimate.Difference(after[seed], before[seed]);
        int[] seeds = [.. before.Keys.Intersect(after.Keys)];
        int draws = Samples.CountDraws(lower.Pooled.PairedRows.Concat(higher.Pooled.PairedRows));
        double? halfWidth = seeds.Length > 1 && draws > 1 ? Estimate.Of(seeds.Select(GrowthIn)).HalfWidth : null;
        var growth = new Estimate(Estimate.Difference(higher.Lead, lower.Lead), halfWidth);
        string text = $"the lead{Over(higher.Pooled)} changes by {ClaimCondition.Describe(growth, Measure)} "
            + $"from {lower.Level} to {higher.Level}";
        return new(growth.Mean > 0, growth, ClaimCondition.DecisiveSlackOf(higher.Pooled, Measure), text);
    }

    private string Over(PairedComparison paired) => Rivals.Count > 1 ? $" over {RivalOf(paired)}" : "";

    private double? Level(PairedComparison paired) => Axes.Number(paired.Rows[0], Along);

    /// <summary>Keeps the cases that recur at every level, so that no other axis confounds the trend.</summary>
    private List<PairedComparison> AtEveryLevel(RowSelection results, List<PairedComparison> cases, int levels)
    {
        string[] others = [.. results.Set.CaseAxes.Except([Along, Axes.Seed, Axes.Condition])];
        var series = cases.GroupBy(each => new GroupKey(each.Rows[0], others));
        return [.. series.Where(each => each.DistinctBy(Level).Count() == levels).SelectMany(each => each)];
    }

    private sealed record LevelLead(string Level, double Lead, PairedComparison Pooled);
}
