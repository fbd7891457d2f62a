using System.Globalization;
using Reproduce.Experiments.Definitions;

namespace Reproduce.Experiments.Running;

/// <summary>
/// Searches one range for the highest score within a fixed number of solves: three probes, then parabolas through the
/// best point and its neighbours. MathNet's searches neither keep to a budget nor stay inside their range.
/// </summary>
internal static class Tuner
{
    /// <summary>The search ends when the points on both sides of the best are within this many dB of it.</summary>
    private const double Flat = 0.02;

    /// <summary>The least distance between probes, and the width of the edge, as shares of the range.</summary>
    private const double Resolution = 0.02;

    public static void Search(Tuned range, Func<double, double> score)
    {
        SortedList<double, double> scores = [];
        bool Probe(double position)
        {
            double value = ValueAt(range, position), exact = PositionOf(range, value);
            return !scores.ContainsKey(exact) && scores.TryAdd(exact, score(value));
        }

        Array.ForEach([0.5, 0.25, 0.75], position => Probe(position));
        while (scores.Count < range.Evaluations && Candidates(scores).Any(Probe))
            continue;
    }

    /// <summary>The value at a position from 0 to 1, on a logarithmic scale if the range is positive. It is rounded so that it can be quoted exactly.</summary>
    public static double ValueAt(Tuned range, double position)
    {
        if (position is <= 0 or >= 1)
            return position <= 0 ? range.Low : range.High;
        double value =
            range.Low > 0
                ? Math.Exp(double.Lerp(Math.Log(range.Low), Math.Log(range.High), position))
                : double.Lerp(range.Low, range.High, position);
        int digits = Math.Clamp(3 + (int)Math.Log10(Math.Max(1, Math.Abs(value) / (range.High - range.Low))), 3, 15);
        double rounded = double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Math.Clamp(range.IsWhole ? Math.Round(value) : rounded, range.Low, range.High);
    }

    public static bool IsAtEdge(Tuned range, double value) => PositionOf(range, value) is < Resolution or > 1 - Resolution;

    private static double PositionOf(Tuned range, double value) =>
        range.Low > 0
            ? (Math.Log(value) - Math.Log(range.Low)) / (Math.Log(range.High) - Math.Log(range.Low))
            : (value - range.Low) / (range.High - range.Low);

    /// <summary>Where to look next, the most promising first.</summary>
    private static IEnumerable<double> Candidates(SortedList<double, double> scores)
    {
        int best = scores.IndexOfValue(scores.Values.Max()), last = scores.Count - 1;
        if (best == 0)
            yield return 0;
        if (best == last)
            yield return 1;
        (double x, double y) = (scores.Keys[best], scores.Values[best]);
        (double left, double leftDrop) = (x - scores.Keys[Math.Max(best - 1, 0)], y - scores.Values[Math.Max(best - 1, 0)]);
        (double right, double rightDrop) = (scores.Keys[Math.Min(best + 1, last)] - x, y - scores.Values[Math.Min(best + 1, last)]);

        // With one neighbour only, two equal scores may have the peak between them.
        if (best > 0 && best < last && Math.Max(leftDrop, rightDrop) < Flat)
            yield break;
        double vertex = (right * right * leftDrop - left * left * rightDrop) / (right * leftDrop + left * rightDrop) / 2;
        if (Math.Abs(vertex) >= Resolution)
            yield return x + vertex;

        // The golden section of the wider side, then of the other.
        foreach (double side in right > left ? (double[])[right, -left] : [-left, right])
        {
            if (Math.Abs(side) >= 2 * Resolution)
                yield return x + 0.382 * side;
        }
    }
}
