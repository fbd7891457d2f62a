namespace Reproduce.Experiments.Tuning;

/// <summary>
/// A derivative-free trust-region search over several parameters. It probes both sides of each axis, then steps to the
/// maximum of a quadratic model around the best point, and so can follow a ridge where parameters trade off. The radius
/// grows after a gain and shrinks otherwise.
/// </summary>
internal sealed class TrustRegionSearch(IReadOnlyList<SearchRange> ranges) : ISearch
{
    private const double InitialRadius = 0.25;
    private const double MaxRadius = 0.4;
    private const double MinRadius = SearchRange.Resolution / 2;

    private readonly List<(double[] Position, double Merit)> tried = [];
    private IEnumerator<double[]>? proposals;
    private (double[] Position, double Merit) best;

    /// <summary>The settings that are tried before the first step: the centre, and two for each parameter.</summary>
    public static int ProbeCount(int parameters) => 1 + 2 * parameters;

    public double[]? Ask()
    {
        proposals ??= Proposals().GetEnumerator();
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

    /// <summary>Positions to try. Each new one is evaluated, and may change the best, before this resumes.</summary>
    private IEnumerable<double[]> Proposals()
    {
        yield return [.. ranges.Select(_ => 0.5)];
        for (int axis = 0; axis < ranges.Count; axis++)
        {
            double[] start = best.Position;
            yield return Moved(start, axis, InitialRadius);
            yield return Moved(start, axis, -InitialRadius);
        }

        double radius = InitialRadius;
        int failures = 0;
        while (radius >= MinRadius)
        {
            double before = best.Merit;
            yield return new QuadraticModel(tried, best.Position, best.Merit, radius).Maximize();
            if (best.Merit > before)
            {
                radius = Math.Min(MaxRadius, 1.25 * radius);
                continue;
            }

            // The step gained nothing, so improve the model with a point far from the known ones.
            yield return ExploreAxis(failures % ranges.Count, radius);
            failures++;
            if (best.Merit == before)
                radius *= Math.Pow(0.5, 1.0 / ranges.Count);
        }
    }

    private double[] ExploreAxis(int axis, double radius)
    {
        // An integer parameter must move by at least 1, however small the radius is.
        SearchRange range = ranges[axis];
        double[] steps = [radius, -radius];
        if (range.IsInteger)
        {
            double here = best.Position[axis];
            double value = range.ValueAt(here);
            steps[0] = Math.Max(radius, range.PositionOf(Math.Min(range.High, value + 1)) - here);
            steps[1] = Math.Min(-radius, range.PositionOf(Math.Max(range.Low, value - 1)) - here);
        }

        return steps.Select(step => Moved(best.Position, axis, step)).MaxBy(DistanceToNearest)!;
    }

    private double DistanceToNearest(double[] position)
    {
        double[] rounded = PositionOf(ValuesAt(position));
        return tried.Min(point => point.Position.Zip(rounded, (a, b) => Math.Abs(a - b)).Max());
    }

    private bool IsNew(double[] position) => tried.Count == 0 || DistanceToNearest(position) >= MinRadius / 2;

    private double[] ValuesAt(double[] position) => [.. ranges.Zip(position, (range, at) => range.ValueAt(at))];

    private double[] PositionOf(double[] values) => [.. ranges.Zip(values, (range, value) => range.PositionOf(value))];
}
