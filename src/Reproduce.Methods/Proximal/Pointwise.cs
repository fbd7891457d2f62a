using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

internal static class Pointwise<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Applies a proximal operator to a row, in place.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Apply<TProximal>(TProximal proximal, Line<TV> row)
        where TProximal : struct, IProximal<TV>
    {
        // A local copy can live in registers, which an argument passed by reference cannot.
        TProximal local = proximal;
        for (nint j = 0, count = row.Vectors; j < count; j++)
            row[j] = local.At(row[j], j);
    }
}
