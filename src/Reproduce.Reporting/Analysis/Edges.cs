using Reproduce.Experiments.Results;

namespace Reproduce.Reporting.Analysis;

/// <summary>Flags optima that lie at the end of what was searched, where a wider range may do better.</summary>
internal static class Edges
{
    /// <summary>More of these is usually better, so their best is no optimum.</summary>
    private static readonly string[] Budgets = ["max_iterations", "tolerance"];

    public static IEnumerable<string> Of(Results results)
    {
        IEnumerable<Row> scored = results.Rows.Where(row => Estimate.IsKnown(row, results.Aim));
        foreach (IGrouping<Entrant, Row> own in scored.GroupBy(Entrant.Of))
        {
            List<Row[]> sweeps = [.. own.GroupBy(row => row.Case).Select(sweep => sweep.ToArray())];
            foreach (string parameter in results.Set.Parameters.Except(Budgets))
            {
                bool[] atEdge = [.. sweeps.Select(sweep => IsAtEdge(results, sweep, parameter)).OfType<bool>()];
                if (!atEdge.Contains(true))
                    continue;
                yield return $"The best {parameter} of {own.Key.Method.Label} is at the edge of its range in "
                    + $"{atEdge.Count(edge => edge)} of {atEdge.Length} cases; a wider range may do better.";
            }
        }
    }

    /// <summary>
    /// Null if the parameter is neither tuned nor swept over three values. The end of what it accepts is no edge.
    /// </summary>
    private static bool? IsAtEdge(Results results, Row[] sweep, string parameter)
    {
        Row best = sweep.MaxBy(row => results.Aim.Sign * row.Measures[results.Aim.Name])!;
        if (best.IsTuned(parameter))
            return best.AtEdge.Contains(parameter);
        double[] values = [.. sweep.Select(row => Axes.Number(row, parameter)).OfType<double>().Distinct()];
        if (values.Length < 3 || Axes.Number(best, parameter) is not { } value)
            return null;

        ParameterLimits? limits = results.Set.Limits
            .FirstOrDefault(known => known.Label == best.Method.Label && known.Parameter == parameter);
        double minimum = limits?.Minimum ?? double.NegativeInfinity;
        double maximum = limits?.Maximum ?? double.PositiveInfinity;
        return (value == values.Min() && value > minimum) || (value == values.Max() && value < maximum);
    }
}
