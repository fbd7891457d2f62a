using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Claims;

/// <summary>A method is better than each rival in every case, at a cost of at most <c>Within</c> dB of PSNR.</summary>
internal sealed record Beats(string Method, IReadOnlyList<string> Rivals, Measure Measure, double? Within) : ICriterion
{
    /// <summary>In dB: less than what another seed changes.</summary>
    private const double NarrowMargin = 0.1;

    public static ClaimKind Kind { get; } = new(
        "beats",
        [
            .. Duel.Keys,
            new("within", "A win on another measure counts only if PSNR is at most this many dB lower.", Schema.Number),
        ],
        Read
    );

    public Finding Decide(Results results)
    {
        if (Rivals.Count == 0)
            return Finding.NotTestable("It names no rival.");
        Finding[] each = [.. Rivals.Select(rival => Decide(Duel.Between(results, Method, rival, Measure)))];
        string evidence = string.Join(' ', each.Select(finding => finding.Evidence).Distinct());
        if (each.Any(finding => finding.Outcome == Outcome.DoesNotHold))
            return new(Outcome.DoesNotHold, evidence);
        bool holds = each.All(finding => finding.Outcome == Outcome.Holds);
        return new(holds ? Outcome.Holds : Outcome.NotTestable, evidence);
    }

    private static Beats Read(OutputFields fields)
    {
        Measure measure = fields.Measure("value");
        double? within = fields.Fields.Number("within", 0);
        if (within is not null && fields.Kept is not null && measure.Name == Psnr.Measure.Name)
            fields.Notice("within", "'within' changes nothing here: it limits what a win on another measure may cost.");
        return new(Duel.ReadMethod(fields), fields.MethodList("against"), measure, within);
    }

    private Finding Decide(Duel duel)
    {
        if (duel.Obstacle is { } obstacle)
            return obstacle;
        double[] gaps = [.. duel.Bouts.Select(bout => bout.Gap(Measure))];
        double worst = gaps.MinBy(gap => Measure.Sign * gap);
        int wins = duel.Bouts.Count(IsWon);
        string evidence = $"Wins {wins} of {duel.Bouts.Count} cases against {duel.RivalName}: "
            + $"{Measure.Signed(Estimate.MeanOf(gaps))} {Finding.UnitOf(Measure)} on average, "
            + $"{Measure.Signed(worst)} at worst.";
        if (Within is { } allowed)
        {
            string change = Psnr.Measure.Signed(Estimate.MeanOf(duel.Bouts.Select(bout => bout.Gap(Psnr.Measure))));
            evidence += $" A win may cost {NumberText.Short(allowed)} dB; the mean change is {change} dB.";
        }

        Bout first = duel.Bouts[0];
        if (Measure.Unit == "dB" && Math.Abs(worst) < NarrowMargin && first.Ours.Count == 1)
            evidence += " With one noise draw, so small a margin could go either way.";
        Entrant[] both = [Entrant.Of(first.Ours[0]), Entrant.Of(first.Theirs[0])];
        foreach (Entrant command in both.Where(entrant => Measure == Measures.Seconds && entrant.TimeIncludesStartUp))
            evidence += $" The time of {command.Name} includes starting its command.";
        return Finding.Of(wins == duel.Bouts.Count, evidence + duel.UnsharedNote);
    }

    private bool IsWon(Bout bout)
    {
        bool costsTooMuch = Within is { } allowed && bout.Gap(Psnr.Measure) < -allowed;
        return Measure.Sign * bout.Gap(Measure) > 0 && !costsTooMuch;
    }
}
