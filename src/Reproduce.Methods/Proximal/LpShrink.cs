using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>
/// Equation 19: sign(ξ)·max(|ξ| − τ^(2−p)·|ξ|^(p−1), 0), which is 0 for |ξ| ≤ τ. At p = 1 it is soft thresholding.
/// </summary>
internal readonly struct LpShrink<TV>(double threshold, double p) : IProximal<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly double scale = Math.Pow(threshold, 2 - p);
    private readonly FixedPower power = new(p - 1);

    [MethodImpl(Jit.Inline)]
    public TV At(TV y, nint j)
    {
        TV size = TV.Abs(y);
        TV tau = TV.Of(threshold);
        return TV.CopySign(size - TV.Of(scale) * Slope(TV.Max(size, tau)), y) & TV.Above(size, tau);
    }

    /// <summary>Σ|x − centre|^p over the lanes of <paramref name="mask"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Penalty(Line<TV> x, Line<TV> centre, Line<TV> mask)
    {
        LpShrink<TV> local = this;
        TV sum = default;
        TV tiny = TV.Of(1e-300);
        for (nint j = 0, count = x.Vectors; j < count; j++)
        {
            TV size = TV.Abs(x[j] - centre[j]);
            sum += (size * local.Slope(TV.Max(size, tiny))) & mask[j];
        }

        return TV.Sum(sum);
    }

    /// <summary>size^(p−1).</summary>
    [MethodImpl(Jit.Inline)]
    private TV Slope(TV size)
    {
        if (p == 1)
            return TV.Of(1);
        return p == 0.5 ? TV.InverseSqrt(size) : TV.Power(size, power);
    }
}
