using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Claims;

/// <summary>
/// The chosen value of a swept parameter is near the best. Each setting of the other axes gives one curve, averaged
/// over the images unless the chosen value differs by image. The worst curve decides.
/// </summary>
internal sealed record Optimum(string Parameter, ValueSpec? Chosen, Measure Measure, double Within) : ICriterion
{
    public static ClaimKind Kind { get; } = new(
        "optimum",
        [
            new("parameter", "The swept parameter.", Schema.Text, IsRequired: true),
            new("chosen", "The value said to be best; it may differ by axis.", Schema.Reference("value"), true),
            new("within", "How far from the best still counts, in dB for PSNR.", Schema.Number, IsRequired: true),
            OutputKeys.Value,
        ],
        Read
    );

    public Finding Decide(Results results)
    {
        if (Finding.Obstacle(results.Rows, Measure) is { } obstacle)
            return obstacle;
        string[] deciding = [.. AxesOfChosen(results).Where(axis => Axes.Varies(results.Rows, axis))];
        var arrangement = new Arrangement(results, [Parameter, .. deciding], [Axes.Image]);
        string[] others = [.. deciding, .. arrangement.Added];

        List<Shortfall> curves = [];
        List<Group> settings = Group.By(arrangement.Rows, others);
        string incomplete = $"The sweep does not have the chosen {Parameter} and another value to compare it with.";
        foreach (Contest curve in settings.SelectMany(setting => Contest.Of(setting.Rows, PointOf)))
        {
            if (ShortfallOf(curve) is not { } shortfall)
                return Finding.NotTestable(incomplete);
            curves.Add(shortfall);
        }

        Shortfall worst = curves.MaxBy(curve => curve.Loss)!;
        string count = $"Within {Measure.WithUnit(NumberText.Short(Within))} of the best mean {Measure.Title} in "
            + $"{curves.Count(curve => curve.Loss <= Within)} of {curves.Count} settings.";
        return Finding.Of(curves.SelectMany(curve => curve.Margins), $"{count} {Describe(worst, others)}");
    }

    private static Optimum Read(OutputFields fields)
    {
        ValueSpec? chosen = null;
        if (fields.Fields["chosen"] is { } node)
            chosen = new ValueReader(Methods.Parameter.Free("chosen"), fields.Vocabulary.Problems).Read(node);
        if (fields.Kept is { } kept)
            chosen?.ReportUnusedKeys(kept.Rows.DistinctBy(row => row.Case).Select(AxesOf), fields.Vocabulary.Notify);
        return new(fields.Axis("parameter"), chosen, fields.Measure("value"), fields.Fields.Number("within", 0) ?? 0);
    }

    private static Func<string, string> AxesOf(Row row) => axis => Axes.Recorded(row, axis);

    /// <summary>The axes that the chosen value is looked up by.</summary>
    private IEnumerable<string> AxesOfChosen(Results results)
    {
        HashSet<string> asked = [];
        foreach (Row row in results.Rows.DistinctBy(row => row.Case))
        {
            string Lookup(string axis)
            {
                asked.Add(axis);
                return Axes.Recorded(row, axis);
            }

            Chosen?.For(Lookup, new Problems());
        }

        return results.Set.CaseAxes.Where(axis => axis != Parameter && asked.Contains(axis));
    }

    private Contestant PointOf(Row row) => new(Entrant.Of(row), new([(Parameter, Axes.Value(row, Parameter))]));

    private Shortfall? ShortfallOf(Contest curve)
    {
        if (Chosen?.For(AxesOf(curve.Performances[0].Rows[0]), new Problems()) is not Listed { Values: [var value] })
            return null;
        string wanted = Columns.Canonical(Parameter, value.Text);
        Performance? chosen = curve.Performances.FirstOrDefault(point => Axes.Has(point.Rows[0], Parameter, wanted));
        if (chosen is null || curve.Performances.Count < 2)
            return null;
        Performance best = Contest.Ranked(curve.Performances, Measure)[0];
        double Mean(Performance point) => Estimate.Of(point.Rows, Measure)!.Value.Mean;
        Margin[] margins = [.. curve.Performances.Except([chosen]).Select(other => MarginOver(chosen, other))];
        return new(Math.Abs(Estimate.Gap(Mean(best), Mean(chosen))), chosen.Rows[0], best.Rows[0], margins);
    }

    private Margin MarginOver(Performance chosen, Performance other)
    {
        Dictionary<Case, Row> otherOn = other.Rows.DistinctBy(row => row.Case).ToDictionary(row => row.Case);
        Bout[] bout = [new(chosen.Rows, [.. chosen.Rows.Select(row => otherOn[row.Case])])];
        Estimate gap = Bout.MeanGap(bout, Measure) with { Mean = bout[0].Gap(Measure) };
        Estimate room = gap with { Mean = Measure.Sign * gap.Mean + Within };

        // Neighbouring values of one method move together from draw to draw, so a tight claim can still be decided.
        double narrow = Math.Min(Bout.Narrow(bout, Measure), Within > 0 ? Within / 2 : double.PositiveInfinity);
        string text = $"in the deciding setting, {Margin.Describe(gap, Measure)} "
            + $"against {AxisText.Phrase(other.Rows[0], [Parameter])}";
        return new(room.Mean >= 0, room, narrow, text);
    }

    private string Describe(Shortfall worst, string[] others)
    {
        if (worst.Loss == 0)
            return "It is the best value every time.";
        string setting = others.Length > 0 ? $" ({AxisText.Phrase(worst.Best, others)})" : "";
        string side = Measure.Better == Better.Higher ? "below" : "above";
        return $"At worst{setting}, {AxisText.Phrase(worst.Chosen, [Parameter])} is "
            + $"{Measure.WithUnit(Measure.Format(worst.Loss))} {side} {AxisText.Phrase(worst.Best, [Parameter])}.";
    }

    private sealed record Shortfall(double Loss, Row Chosen, Row Best, Margin[] Margins);
}
