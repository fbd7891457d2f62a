using System.Numerics.Tensors;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase;

internal static class Clipping
{
    /// <summary>The same plane, with its pixels brought within [0, 1].</summary>
    public static Plane<TV> Clipped<TV>(this Plane<TV> f)
        where TV : unmanaged, ILanes<TV>
    {
        for (int row = 0; row < f.Rows; row++)
            TensorPrimitives.Clamp(f[row].Pixels, 0, 1, f[row].Pixels);
        return f;
    }
}
