using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>Six vectors, and their orthonormal DCT-II.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Six<TV>(TV a, TV b, TV c, TV d, TV e, TV f)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>cos 15°, cos 45°, cos 75° and cos 60°, each over √3.</summary>
    private const double Cos15 = 0.5576775358252053, Cos45 = 0.4082482904638631, Cos75 = 0.14942924536134225, Cos60 = 0.2886751345948129;

    public readonly TV A = a, B = b, C = c, D = d, E = e, F = f;

    [MethodImpl(Jit.Inline)]
    public Six<TV> Forward()
    {
        TV outer = A + F, middle = B + E, inner = C + D, x = A - F, y = B - E, z = C - D;
        return new(
            TV.Of(Cos45) * (outer + middle + inner),
            Odd(x, y, z),
            TV.Of(0.5) * (outer - inner),
            TV.Of(Cos45) * (x - y - z),
            TV.Of(Cos60) * (outer + inner - middle - middle),
            Odd(z, -y, x)
        );
    }

    [MethodImpl(Jit.Inline)]
    public Six<TV> Inverse()
    {
        TV mean = TV.Of(Cos45) * A, ends = TV.MulAdd(TV.Of(Cos60), E, mean), middle = TV.MulAdd(TV.Of(-2 * Cos60), E, mean);
        TV outer = TV.MulAdd(TV.Of(0.5), C, ends), inner = TV.MulAdd(TV.Of(-0.5), C, ends);
        TV x = Odd(B, D, F), y = TV.Of(Cos45) * (B - D - F), z = Odd(F, -D, B);
        return new(outer + x, middle + y, inner + z, inner - z, middle - y, outer - x);
    }

    [MethodImpl(Jit.Inline)]
    private static TV Odd(TV x, TV y, TV z) => TV.MulAdd(TV.Of(Cos15), x, TV.MulAdd(TV.Of(Cos45), y, TV.Of(Cos75) * z));
}
