namespace Reproduce.Reporting.Analysis;

/// <summary>Advice on optima at the end of a swept or searched range, and on methods that restore nothing.</summary>
internal static class TuningHints
{
    /// <summary>More effort usually gives a better result, so these parameters have no interior optimum.</summary>
    private static readonly string[] Budgets = ["max_iterations", "tolerance"];

    public static List<string> Of(RowSelection results) =>
        [.. OptimaAtEdges(results), .. IneffectiveMethod.In(results.Rows).Select(method => method.Advice)];

    /// <summary>The notes on searches alone, since a sweep shows all its values.</summary>
    public static IEnumerable<string> SearchesAtEdges(IEnumerable<Row> rows) =>
        from own in rows.Where(row => row.Search is not null && !row.IsFailed).GroupBy(MethodVariant.Of)
        from parameter in own.SelectMany(row => row.AtEdge).Except(Budgets)
        let cases = Samples.ByCase(own.Where(row => row.IsTuned(parameter)))
        let atEdge = cases.Count(sweep => sweep.Any(row => row.AtEdge.Contains(parameter)))
        select EdgeNote(own.Key, parameter, atEdge, cases.Count);

    private static string EdgeNote(MethodVariant variant, string parameter, int atEdge, int cases) =>
        $"The best {parameter} of {variant.Method.Label} is at the edge of its range in {atEdge} of {cases} cases; "
        + "a wider range may do better.";

    private static IEnumerable<string> OptimaAtEdges(RowSelection results)
    {
        IEnumerable<Row> scored = results.Rows.Where(row => Estimate.IsMeasured(row, results.RankBy));
        foreach (IGrouping<MethodVariant, Row> own in scored.GroupBy(MethodVariant.Of))
        {
            List<Row[]> sweeps = Samples.ByCase(own);
            foreach (string parameter in results.Set.Parameters.Except(Budgets))
            {
                bool[] atEdge = [.. sweeps.Select(sweep => IsAtEdge(results, sweep, parameter)).OfType<bool>()];
                if (atEdge.Contains(true))
                    yield return EdgeNote(own.Key, parameter, atEdge.Count(edge => edge), atEdge.Length);
            }
        }
    }

    /// <summary>
    /// Whether the best value is at an end of the range, and the parameter accepts values beyond it. Null unless the
    /// parameter is tuned or has three values or more.
    /// </summary>
    private static bool? IsAtEdge(RowSelection results, Row[] sweep, string parameter)
    {
        Row best = sweep.MaxBy(row => results.RankBy.Sign * row.Measures[results.RankBy.Name])!;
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
