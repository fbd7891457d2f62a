using MathNet.Numerics.LinearAlgebra;

namespace Reproduce.Experiments.Tuning;

/// <summary>
/// The gain in merit near a centre as g·s + ½·sᵀHs, where s is the step from the centre in units of a radius.
/// </summary>
internal sealed class LocalQuadratic
{
    private const int Sweeps = 40;
    private readonly double[] centre;
    private readonly double radius;
    private readonly double[] gradient;
    private readonly double[,] curvature;

    private LocalQuadratic(double[] centre, double radius, Vector<double> coefficients)
    {
        this.centre = centre;
        this.radius = radius;
        gradient = [.. coefficients.Take(centre.Length)];
        curvature = new double[centre.Length, centre.Length];
        int next = centre.Length;
        for (int i = 0; i < centre.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                curvature[i, j] = curvature[j, i] = coefficients[next++];
        }
    }

    /// <summary>Weighted least squares. Where the points are too few, a small ridge prefers no curvature.</summary>
    public static LocalQuadratic Fit(
        IEnumerable<(double[] Position, double Merit)> points,
        double[] centre,
        double merit,
        double radius
    )
    {
        int count = Terms(centre).Count;
        Matrix<double> normal = CreateMatrix.DenseDiagonal(count, count, term => term < centre.Length ? 1e-8 : 1e-5);
        Vector<double> right = CreateVector.Dense<double>(count);
        foreach ((double[] position, double other) in points.Where(point => double.IsFinite(point.Merit - merit)))
        {
            double[] step = [.. position.Zip(centre, (to, from) => (to - from) / radius)];
            double nearness = 1 / (1 + step.Sum(along => along * along));
            double weight = nearness * nearness * nearness * nearness;
            Vector<double> terms = CreateVector.DenseOfEnumerable(Terms(step));
            normal += weight * terms.OuterProduct(terms);
            right += weight * (other - merit) * terms;
        }

        return new(centre, radius, normal.Solve(right));
    }

    /// <summary>The highest point within the radius and the unit cube, by ascent along each axis in turn.</summary>
    public double[] Peak()
    {
        var step = new double[centre.Length];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int axis = 0; axis < step.Length; axis++)
                step[axis] = BestAlong(axis, step);
        }

        return [.. centre.Zip(step, (from, along) => from + radius * along)];
    }

    private static List<double> Terms(double[] step)
    {
        List<double> terms = [.. step];
        for (int i = 0; i < step.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                terms.Add(i == j ? step[i] * step[i] / 2 : step[i] * step[j]);
        }

        return terms;
    }

    private double BestAlong(int axis, double[] step)
    {
        double slope = gradient[axis];
        for (int other = 0; other < step.Length; other++)
            slope += other == axis ? 0 : curvature[axis, other] * step[other];

        double bend = curvature[axis, axis];
        double low = Math.Max(-1, -centre[axis] / radius);
        double high = Math.Min(1, (1 - centre[axis]) / radius);
        if (bend < 0)
            return Math.Clamp(-slope / bend, low, high);
        double[] ends = [0, low, high];
        return ends.MaxBy(along => slope * along + bend * along * along / 2);
    }
}
