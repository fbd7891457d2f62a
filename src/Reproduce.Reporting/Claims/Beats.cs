using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Claims;

/// <summary>
/// A method is better than each rival in every case, or on average, at a cost of at most <c>Within</c> dB of PSNR.
/// </summary>
internal sealed record Beats(string Method, IReadOnlyList<string> Rivals, Measure Measure, double? Within) : ICriterion
{
    public static ClaimKind Kind { get; } = new(
        "beats",
        [
            .. Duel.Keys,
            new("within", "A win on another measure counts only if PSNR is at most this many dB lower.", Schema.Number),
            new("average", "Whether the mean over the cases decides, and not each case.", Schema.Flag),
        ],
        Read
    );

    public bool IsOnAverage { get; private init; }

    public Finding Decide(Results results)
    {
        if (Rivals.Count == 0)
            return Finding.NotTestable("It names no rival.");
        Finding[] each = [.. Rivals.Select(rival => Decide(Duel.Between(results, Method, rival, Measure)))];
        return Finding.OfAll(each, string.Join(' ', each.Select(finding => finding.Evidence).Distinct()));
    }

    private static Beats Read(OutputFields fields)
    {
        Measure measure = fields.Measure("value");
        double? within = fields.Fields.Number("within", 0);
        if (within is not null && fields.Kept is not null && measure.Name == Psnr.Measure.Name)
            fields.Notice("within", "'within' changes nothing here: it limits what a win on another measure may cost.");
        return new(Duel.ReadMethod(fields), fields.MethodList("against"), measure, within)
        {
            IsOnAverage = fields.Fields.Flag("average") ?? false,
        };
    }

    private Finding Decide(Duel duel)
    {
        if (duel.Obstacle is { } obstacle)
            return obstacle;
        double[] gaps = [.. duel.Bouts.Select(bout => bout.Gap(Measure))];
        double worst = gaps.MinBy(gap => Measure.Sign * gap);
        int wins = duel.Bouts.Count(bout => MarginsOf([bout]).All(margin => margin.IsMet));
        string evidence = $"Wins {wins} of {duel.Bouts.Count} cases against {duel.RivalName}: "
            + $"{Measure.Signed(Estimate.MeanOf(gaps))} {Finding.UnitOf(Measure)} on average, "
            + $"{Measure.Signed(worst)} at worst.";
        if (Within is { } allowed)
        {
            string change = Psnr.Measure.Signed(Estimate.MeanOf(duel.Bouts.Select(bout => bout.Gap(Psnr.Measure))));
            evidence += $" A win may cost {NumberText.Short(allowed)} dB; the mean change is {change} dB.";
        }

        Bout first = duel.Bouts[0];
        Entrant[] both = [Entrant.Of(first.Ours[0]), Entrant.Of(first.Theirs[0])];
        foreach (Entrant command in both.Where(entrant => Measure == Measures.Seconds && entrant.TimeIncludesStartUp))
            evidence += $" The time of {command.Name} includes starting its command.";
        var margins = IsOnAverage ? MarginsOf(duel.Bouts) : duel.Bouts.SelectMany(bout => MarginsOf([bout]));
        return Finding.Of(margins, evidence + duel.UnsharedNote);
    }

    /// <summary>The win on the mean of some bouts, and what it costs.</summary>
    private IEnumerable<Margin> MarginsOf(IReadOnlyList<Bout> bouts)
    {
        string where = IsOnAverage ? "on average" : "in the deciding case";
        string rival = Entrant.Of(bouts[0].Theirs[0]).Name;
        Estimate gap = Bout.MeanGap(bouts, Measure);
        Estimate lead = gap with { Mean = Measure.Sign * gap.Mean };
        string win = $"{where}, {Margin.Describe(gap, Measure)} against {rival}";
        yield return new(lead.Mean > 0, lead, Bout.Narrow(bouts, Measure), win);
        if (Within is not { } allowed)
            yield break;

        Estimate change = Bout.MeanGap(bouts, Psnr.Measure);
        Estimate room = change with { Mean = change.Mean + allowed };
        string text = $"{where}, PSNR changes by {Margin.Describe(change, Psnr.Measure)} against {rival}";
        yield return new(room.Mean >= 0, room, Bout.Narrow(bouts, Psnr.Measure), text) { IsProviso = true };
    }
}
