using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;

namespace Reproduce.Reporting.Analysis;

/// <summary>Flags optima that lie at the end of what was searched, where a wider range may do better.</summary>
internal static class Edges
{
    public static IEnumerable<string> Of(Results results)
    {
        foreach (IGrouping<MethodEntry, Row> rows in results.Rows.Where(row => row.Result is not null).GroupBy(row => row.Cell.Method))
        {
            foreach ((string parameter, _) in rows.Key.Values.Where(value => value.Parameter is not ("max_iterations" or "tolerance")))
            {
                List<bool> verdicts =
                [
                    .. rows.GroupBy(row => row.Cell.Case).Select(sweep => IsAtEdge([.. sweep], parameter)).OfType<bool>(),
                ];
                if (verdicts.Count(atEdge => atEdge) is > 0 and int count)
                    yield return $"The best {parameter} of {rows.Key.Label} is at the edge of its range in {count} of {verdicts.Count} cases; a wider range may do better.";
            }
        }
    }

    /// <summary>Null if the parameter is neither tuned nor swept over three values. The end of what the parameter accepts is no edge.</summary>
    private static bool? IsAtEdge(List<Row> sweep, string parameter)
    {
        Row best = sweep.MaxBy(row => row.Result!.Psnr)!;
        if (best.Result!.Tuned.FirstOrDefault(tuned => tuned.Parameter == parameter) is { } searched)
            return searched.IsAtEdge;
        double[] values = [.. sweep.Select(row => RowAxes.Number(row, parameter)).OfType<double>().Distinct()];
        Methods.Parameter accepted = best.Cell.Method.Method.Parameters.First(candidate => candidate.Name == parameter);
        return values.Length < 3 || RowAxes.Number(best, parameter) is not { } value
            ? null
            : (value == values.Min() && value > accepted.Minimum) || (value == values.Max() && value < accepted.Maximum);
    }
}
