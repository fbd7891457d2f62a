using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Published;

/// <summary>Decides claims from rows.</summary>
internal sealed class Judge(Results results, IReadOnlyList<Row> rows)
{
    /// <summary>In dB: less than what another seed changes.</summary>
    private const double NarrowMargin = 0.1;

    public Finding Decide(ClaimSpec claim)
    {
        try
        {
            return claim switch
            {
                _ when rows.Count(row => row.Result is null) is > 0 and int failed => new(null, $"{failed} of its cells failed."),
                OptimumClaim optimum => Optimum(optimum),
                BeatsClaim beats => Beats(beats),
                LeadGrowsClaim grows => LeadGrows(grows),
                _ => throw new ArgumentOutOfRangeException(nameof(claim)),
            };
        }
        catch (BadInputException missing)
        {
            return new(null, missing.Message);
        }
    }

    private static double Mean(IReadOnlyList<Row> some, string measure = "psnr") => Estimate.Of(some, measure)!.Value.Mean;

    /// <summary>Each setting of the other axes gives one curve, averaged over the images. The worst curve decides.</summary>
    private Finding Optimum(OptimumClaim claim)
    {
        List<string> others = results.Unexplained(rows, "image", claim.Parameter);
        var curves = Group
            .By(rows, others)
            .ConvertAll(curve =>
            {
                List<Group> points = Group.By(curve.Rows, claim.Parameter);
                string? value = (claim.Chosen.For(axis => curve.First[axis], new Problems()) as Listed)?.Values is [string one]
                    ? one
                    : null;
                Group chosen =
                    points.Find(point => point.Key == value) is { } found && points.Count > 1
                        ? found
                        : throw new BadInputException(
                            $"The sweep does not have the chosen {claim.Parameter} and another value to compare it with."
                        );
                Group best = points.MaxBy(point => Mean(point.Rows))!;
                return (Loss: Mean(best.Rows) - Mean(chosen.Rows), Chosen: chosen.First, Best: best.First);
            });
        (double loss, Row chosen, Row best) = curves.MaxBy(curve => curve.Loss);
        string worst =
            loss == 0
                ? "It is the best value every time."
                : $"At worst{(others.Count > 0 ? $" ({RowAxes.Phrase(best, others)})" : "")}, {RowAxes.Phrase(chosen, [claim.Parameter])} is {Measures.Format("psnr", loss)} dB below {RowAxes.Phrase(best, [claim.Parameter])}.";
        return new(
            loss <= claim.Within,
            $"Within {RowAxes.Short(claim.Within)} dB of the best mean PSNR in {curves.Count(curve => curve.Loss <= claim.Within)} of {curves.Count} settings. {worst}"
        );
    }

    private Finding Beats(BeatsClaim claim)
    {
        Finding[] each = [.. claim.Against.Select(rival => Beats(claim, rival))];
        return new(each.All(finding => finding.Holds == true), string.Join(' ', each.Select(finding => finding.Evidence)));
    }

    private Finding Beats(BeatsClaim claim, string rival)
    {
        string measure = claim.Measure;
        List<(Row[] Ours, Row[] Theirs)> pairs = Pairs(claim.Method, rival);
        List<double> gaps = pairs.ConvertAll(pair => Mean(pair.Ours, measure) - Mean(pair.Theirs, measure));
        List<double> leads = pairs.ConvertAll(pair => Mean(pair.Ours) - Mean(pair.Theirs));
        int wins = gaps.Where((gap, i) => Measures.Sign(measure) * gap > 0 && !(-leads[i] > claim.Within)).Count();
        double worst = gaps.MinBy(gap => Measures.Sign(measure) * gap);
        string unit = measure switch
        {
            "psnr" => "dB",
            "seconds" => "s",
            "iterations" => "iterations",
            _ => "in " + RowAxes.Title(measure),
        };
        string evidence =
            $"Wins {wins} of {pairs.Count} cases against {RowAxes.Value(pairs[0].Theirs[0], "method")}: "
            + $"{Measures.Signed(measure, gaps.Average())} {unit} on average, {Measures.Signed(measure, worst)} at worst.";
        if (claim.Within is { } allowed)
            evidence += $" A win may cost {RowAxes.Short(allowed)} dB; the mean change is {Measures.Signed("psnr", leads.Average())} dB.";
        if (measure == "psnr" && Math.Abs(worst) < NarrowMargin && pairs[0].Ours.Length == 1)
            evidence += " With one noise draw, so small a margin could go either way.";
        return new(wins == pairs.Count, evidence);
    }

    private Finding LeadGrows(LeadGrowsClaim claim)
    {
        (Row At, double Lead)[] steps =
        [
            .. claim
                .Against.SelectMany(rival => Pairs(claim.Method, rival))
                .GroupBy(pair => RowAxes.Number(pair.Ours[0], claim.Along))
                .OrderBy(level => level.Key)
                .Select(level => (level.First().Ours[0], level.Average(pair => Mean(pair.Ours) - Mean(pair.Theirs)))),
        ];
        return steps.Length < 2
            ? new(null, $"It takes at least two values of {claim.Along}.")
            : new(
                steps.Zip(steps[1..]).All(pair => pair.Second.Lead > pair.First.Lead),
                $"The mean lead is {string.Join(", ", steps.Select(step => $"{Measures.Signed("psnr", step.Lead)} dB at {RowAxes.Text(step.At, claim.Along)}"))}."
            );
    }

    /// <summary>The two methods' rows for each input, seeds together. A name that is also a label means that label alone.</summary>
    private List<(Row[] Ours, Row[] Theirs)> Pairs(string method, string rival)
    {
        Row[] Of(Group input, string name)
        {
            Row[] called = [.. input.Rows.Where(row => row.Cell.Method.IsCalled(name))],
                labelled = [.. called.Where(row => row.Has("label", Columns.Canonical(name)))];
            Row[] found = labelled.Length > 0 ? labelled : called;
            return found.Length > 0 && found.DistinctBy(row => row.Cell.Case.Seed).Count() == found.Length
                ? found
                : throw new BadInputException($"It needs exactly one result of {name} for each case.");
        }

        return Group.By(rows, [.. Columns.OfCase.Except(["seed"])]).ConvertAll(input => (Of(input, method), Of(input, rival)));
    }
}
