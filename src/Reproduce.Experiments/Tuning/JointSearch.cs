namespace Reproduce.Experiments.Tuning;

/// <summary>
/// Searches several ranges at once. It probes each axis on both sides, and then steps to the peak of a quadratic that
/// is fitted to the points near the best one, so it can follow a ridge along which parameters trade off. A step stays
/// within a radius that grows when it gains and shrinks when it does not.
/// </summary>
internal sealed class JointSearch : ISearch
{
    private const double FirstRadius = 0.25;
    private const double WidestRadius = 0.4;
    private const double NarrowestRadius = SearchRange.Resolution / 2;

    private readonly IReadOnlyList<SearchRange> ranges;
    private readonly List<(double[] Position, double Merit)> tried = [];
    private readonly IEnumerator<double[]> proposals;
    private (double[] Position, double Merit) best;

    public JointSearch(IReadOnlyList<SearchRange> ranges)
    {
        this.ranges = ranges;
        proposals = Proposals().GetEnumerator();
    }

    public double[]? Next()
    {
        while (proposals.MoveNext())
        {
            if (IsNew(proposals.Current))
                return ValuesAt(proposals.Current);
        }

        return null;
    }

    public void Tell(double[] values, double merit)
    {
        tried.Add((PositionOf(values), merit));
        if (tried.Count == 1 || merit > best.Merit)
            best = tried[^1];
    }

    private static double[] Moved(double[] position, int axis, double distance)
    {
        double[] moved = [.. position];
        moved[axis] = Math.Clamp(moved[axis] + distance, 0, 1);
        return moved;
    }

    /// <summary>Each is told its merit before the next is asked for, unless it has been tried already.</summary>
    private IEnumerable<double[]> Proposals()
    {
        yield return [.. ranges.Select(_ => 0.5)];
        for (int axis = 0; axis < ranges.Count; axis++)
        {
            double[] start = best.Position;
            yield return Moved(start, axis, FirstRadius);
            yield return Moved(start, axis, -FirstRadius);
        }

        double radius = FirstRadius;
        int turn = 0;
        while (radius >= NarrowestRadius)
        {
            double before = best.Merit;
            yield return LocalQuadratic.Fit(tried, best.Position, best.Merit, radius).Peak();
            if (best.Merit > before)
            {
                radius = Math.Min(WidestRadius, 1.25 * radius);
                continue;
            }

            // The model was wrong or has nothing more to offer, so it is shown a side that it knows less of.
            yield return LeastKnownSide(turn % ranges.Count, radius);
            turn++;
            if (best.Merit == before)
                radius *= Math.Pow(0.5, 1.0 / ranges.Count);
        }
    }

    private double[] LeastKnownSide(int axis, double radius)
    {
        // Whole numbers are at least one apart, however small the radius is.
        SearchRange range = ranges[axis];
        double[] sides = [radius, -radius];
        if (range.IsWhole)
        {
            double here = best.Position[axis];
            double value = range.ValueAt(here);
            sides[0] = Math.Max(radius, range.PositionOf(Math.Min(range.High, value + 1)) - here);
            sides[1] = Math.Min(-radius, range.PositionOf(Math.Max(range.Low, value - 1)) - here);
        }

        return sides.Select(side => Moved(best.Position, axis, side)).MaxBy(DistanceToNearest)!;
    }

    private double DistanceToNearest(double[] position)
    {
        double[] exact = PositionOf(ValuesAt(position));
        return tried.Min(point => point.Position.Zip(exact, (a, b) => Math.Abs(a - b)).Max());
    }

    private bool IsNew(double[] position) => tried.Count == 0 || DistanceToNearest(position) >= NarrowestRadius / 2;

    private double[] ValuesAt(double[] position) => [.. ranges.Zip(position, (range, at) => range.ValueAt(at))];

    private double[] PositionOf(double[] values) => [.. ranges.Zip(values, (range, value) => range.PositionOf(value))];
}
