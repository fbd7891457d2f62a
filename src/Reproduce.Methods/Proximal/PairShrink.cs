using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>Shrinks a pair by its length: (x, y)·max(1 − t/√(x² + y²), 0).</summary>
internal static class PairShrink<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Added to a squared length, so that zero has an inverse root.</summary>
    public const double Tiny = 1e-300;

    [MethodImpl(Jit.Inline)]
    public static TV Factor(TV x, TV y, TV threshold) =>
        FactorOfSquare(TV.MulAdd(x, x, TV.MulAdd(y, y, TV.Of(Tiny))), threshold);

    /// <summary>max(1 − t/length, 0), from a squared length above zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static TV FactorOfSquare(TV squaredLength, TV threshold) =>
        TV.Max(default, TV.Of(1) - threshold * TV.InverseSqrt(squaredLength));

    [MethodImpl(Jit.Kernel)]
    public static void Apply(double threshold, Line<TV> x, Line<TV> y)
    {
        TV t = TV.Of(threshold);
        for (nint j = 0, count = x.Vectors; j < count; j++)
        {
            TV factor = Factor(x[j], y[j], t);
            x[j] *= factor;
            y[j] *= factor;
        }
    }
}
