using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>Shrinks a pair by its length: (x, y)·max(1 − t/√(x² + y²), 0).</summary>
internal static class PairShrink<TV>
    where TV : unmanaged, ILanes<TV>
{
    [MethodImpl(Jit.Inline)]
    public static TV Factor(TV x, TV y, TV threshold) =>
        TV.Max(default, TV.Of(1) - threshold * TV.InverseSqrt(TV.MulAdd(x, x, TV.MulAdd(y, y, TV.Of(1e-300)))));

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
