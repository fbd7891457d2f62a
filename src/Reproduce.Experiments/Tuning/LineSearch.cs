namespace Reproduce.Experiments.Tuning;

/// <summary>
/// Searches one range: three probes, then parabolas through the best point and its neighbours. MathNet's searches
/// neither keep to a budget nor stay inside their range.
/// </summary>
internal sealed class LineSearch(SearchRange range, double flat) : ISearch
{
    private const double GoldenSection = 0.382;
    private static readonly double[] FirstProbes = [0.5, 0.25, 0.75];

    /// <summary>By position.</summary>
    private readonly SortedList<double, double> merits = [];

    public double[]? Next()
    {
        foreach (double position in FirstProbes.Concat(Candidates()))
        {
            double value = range.ValueAt(position);
            if (!merits.ContainsKey(range.PositionOf(value)))
                return [value];
        }

        return null;
    }

    public void Tell(double[] values, double merit) => merits[range.PositionOf(values[0])] = merit;

    /// <summary>Where to look next, the most promising first.</summary>
    private IEnumerable<double> Candidates()
    {
        int best = merits.IndexOfValue(merits.Values.Max());
        int last = merits.Count - 1;
        if (best == 0)
            yield return 0;
        if (best == last)
            yield return 1;

        int before = Math.Max(best - 1, 0);
        int after = Math.Min(best + 1, last);
        double x = merits.Keys[best];
        double left = x - merits.Keys[before];
        double right = merits.Keys[after] - x;
        double leftDrop = merits.Values[best] - merits.Values[before];
        double rightDrop = merits.Values[best] - merits.Values[after];

        // With one neighbour only, two equal merits may have the peak between them.
        if (best > 0 && best < last && Math.Max(leftDrop, rightDrop) < flat)
            yield break;

        double bend = right * leftDrop + left * rightDrop;
        double vertex = (right * right * leftDrop - left * left * rightDrop) / bend / 2;
        if (Math.Abs(vertex) >= SearchRange.Resolution)
            yield return x + vertex;

        // The wider side first.
        foreach (double side in right > left ? (double[])[right, -left] : [-left, right])
        {
            if (Math.Abs(side) >= 2 * SearchRange.Resolution)
                yield return x + GoldenSection * side;
        }
    }
}
