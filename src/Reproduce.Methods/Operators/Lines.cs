using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Operators;

/// <summary>Arithmetic on rows. The destination comes last and may be one of the inputs.</summary>
internal static class Lines<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>a·x + b·y.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Line<TV> Combine(double a, Line<TV> x, double b, Line<TV> y, Line<TV> destination)
    {
        TV first = TV.Of(a);
        TV second = TV.Of(b);
        for (nint j = 0, count = x.Vectors; j < count; j++)
            destination[j] = TV.MulAdd(first, x[j], second * y[j]);
        return destination;
    }

    [MethodImpl(Jit.Kernel)]
    public static Line<TV> Subtract(Line<TV> x, Line<TV> y, Line<TV> destination)
    {
        for (nint j = 0, count = x.Vectors; j < count; j++)
            destination[j] = x[j] - y[j];
        return destination;
    }

    [MethodImpl(Jit.Kernel)]
    public static Line<TV> Multiply(Line<TV> x, Line<TV> y, Line<TV> destination)
    {
        for (nint j = 0, count = x.Vectors; j < count; j++)
            destination[j] = x[j] * y[j];
        return destination;
    }

    /// <summary>Σ x·y over the lanes of <paramref name="mask"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double Dot(Line<TV> x, Line<TV> y, Line<TV> mask)
    {
        TV sum = default;
        for (nint j = 0, count = x.Vectors; j < count; j++)
            sum += (x[j] * y[j]) & mask[j];
        return TV.Sum(sum);
    }

    /// <summary>Σ (x − y)² over the lanes of <paramref name="mask"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double SquaredDistance(Line<TV> x, Line<TV> y, Line<TV> mask)
    {
        TV sum = default;
        for (nint j = 0, count = x.Vectors; j < count; j++)
        {
            TV difference = x[j] - y[j];
            sum += (difference * difference) & mask[j];
        }

        return TV.Sum(sum);
    }

    /// <summary>
    /// Σ weights[i]·sources[i], added to the destination if <paramref name="accumulate"/>. Four vectors at a time hide
    /// the latency of the sum, and the row <paramref name="upcoming"/> is fetched into cache meanwhile.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void WeightedSum(
        ReadOnlySpan<Line<TV>> sources,
        ReadOnlySpan<double> weights,
        bool accumulate,
        Line<TV> upcoming,
        Line<TV> destination
    )
    {
        sources = sources[..weights.Length];
        nint j = 0;
        nint count = destination.Vectors;
        for (; j + 4 <= count; j += 4)
        {
            upcoming.Prefetch(j);
            upcoming.Prefetch(j + 1);
            upcoming.Prefetch(j + 2);
            upcoming.Prefetch(j + 3);
            TV a = default;
            TV b = default;
            TV c = default;
            TV d = default;
            if (accumulate)
            {
                a = destination[j];
                b = destination[j + 1];
                c = destination[j + 2];
                d = destination[j + 3];
            }

            for (int i = 0; i < sources.Length; i++)
            {
                TV weight = TV.Of(weights[i]);
                ref TV source = ref sources[i][j];
                a = TV.MulAdd(weight, source, a);
                b = TV.MulAdd(weight, Unsafe.Add(ref source, 1), b);
                c = TV.MulAdd(weight, Unsafe.Add(ref source, 2), c);
                d = TV.MulAdd(weight, Unsafe.Add(ref source, 3), d);
            }

            destination[j] = a;
            destination[j + 1] = b;
            destination[j + 2] = c;
            destination[j + 3] = d;
        }

        for (; j < count; j++)
        {
            TV sum = accumulate ? destination[j] : default;
            for (int i = 0; i < sources.Length; i++)
                sum = TV.MulAdd(TV.Of(weights[i]), sources[i][j], sum);
            destination[j] = sum;
        }
    }
}
