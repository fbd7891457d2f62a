using Reproduce.Reporting.Parsing;

namespace Reproduce.Reporting.Claims;

/// <summary>
/// <c>kind: beats</c>. A method is better than each rival in every case, or on average. With <c>Within</c>, it also
/// loses at most that many dB of PSNR.
/// </summary>
internal sealed record BeatsCriterion(string Method, IReadOnlyList<string> Rivals, Measure Measure, double? Within)
    : PairedCriterion(Method, Rivals, Measure)
{
    public static ClaimKind Kind { get; } = new(
        "beats",
        [
            .. Keys,
            new("within", "A win on another measure counts only if PSNR is at most this many dB lower.", Schema.Number),
            new("average", "Whether the mean over the cases decides, and not each case.", Schema.Flag),
        ],
        Read
    );

    public bool IsOnAverage { get; private init; }

    private static BeatsCriterion Read(OutputFields fields)
    {
        Measure measure = fields.Measure("value");
        double? within = fields.Fields.Number("within", 0);
        if (within is not null && fields.Selected is not null && measure.Name == Measures.Psnr.Name)
            fields.Notice("within", "'within' changes nothing here: it limits what a win on another measure may cost.");
        return new(ReadMethod(fields), fields.MethodList("against"), measure, within)
        {
            IsOnAverage = fields.Flag("average"),
        };
    }

    protected override Verdict Decide(RowSelection results, PairedComparison paired)
    {
        List<PairedComparison> cases = paired.SplitByCondition();
        double[] differences = [.. cases.Select(each => each.MeanDifference(Measure))];
        double worst = differences.MinBy(difference => Measure.Sign * difference);
        int wins = cases.Count(each => ConditionsOf(each).All(condition => condition.IsMet));
        string evidence = $"Wins {wins} of {cases.Count} cases against {RivalOf(paired)}: "
            + $"{Measure.Signed(Estimate.MeanOf(differences))} {ClaimCondition.UnitOf(Measure)} on average, "
            + $"{Measure.Signed(worst)} at worst.";
        if (Within is { } allowed)
        {
            double change = Estimate.MeanOf(cases.Select(each => each.MeanDifference(Measures.Psnr)));
            evidence += $" A win may cost {NumberText.Short(allowed)} dB; "
                + $"the mean change is {Measures.Psnr.Signed(change)} dB.";
        }

        MethodVariant[] both = [MethodVariant.Of(paired.Pairs[0].Row), MethodVariant.Of(paired.Pairs[0].Reference)];
        foreach (MethodVariant command in both.Where(each => Measure == Measures.Seconds && each.TimeIncludesStartUp))
            evidence += $" The time of {command.Name} includes starting its command.";
        IEnumerable<ClaimCondition> conditions = IsOnAverage ? ConditionsOf(paired) : cases.SelectMany(ConditionsOf);
        return Verdict.Of(conditions, evidence + UnpairedNote(paired));
    }

    /// <summary>The mean lead must be positive, and the loss of PSNR within its limit.</summary>
    private IEnumerable<ClaimCondition> ConditionsOf(PairedComparison paired)
    {
        string where = IsOnAverage ? "on average" : "in the deciding case";
        string rival = RivalOf(paired);
        Estimate difference = paired.DifferenceOverSeeds(Measure);
        Estimate lead = difference with { Mean = Measure.Sign * difference.Mean };
        string win = $"{where}, {ClaimCondition.Describe(difference, Measure)} against {rival}";
        yield return new(lead.Mean > 0, lead, ClaimCondition.DecisiveSlackOf(paired, Measure), win);
        if (Within is not { } allowed)
            yield break;

        Estimate change = paired.DifferenceOverSeeds(Measures.Psnr);
        Estimate slack = change with { Mean = change.Mean + allowed };
        double decisive = ClaimCondition.DecisiveSlackOf(paired, Measures.Psnr);
        string text = $"{where}, PSNR changes by {ClaimCondition.Describe(change, Measures.Psnr)} against {rival}";
        yield return new(slack.Mean >= 0, slack, decisive, text) { IsCostLimit = true };
    }
}
