using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Prior;

/// <summary>The six samples along one side of a patch, or their coefficients. Each lane is another patch.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct PatchLine<TV>(TV a, TV b, TV c, TV d, TV e, TV f)
    where TV : unmanaged, ILanes<TV>
{
    // Each cosine is divided by √3, which makes the transform orthonormal.
    private const double Cos15 = 0.5576775358252053;
    private const double Cos45 = 0.4082482904638631;
    private const double Cos60 = 0.2886751345948129;
    private const double Cos75 = 0.14942924536134225;

    public readonly TV A = a;
    public readonly TV B = b;
    public readonly TV C = c;
    public readonly TV D = d;
    public readonly TV E = e;
    public readonly TV F = f;

    /// <summary>The patches that start at each pixel of one vector of a row.</summary>
    [MethodImpl(Jit.Inline)]
    public static PatchLine<TV> Along(Line<TV> row, nint j) =>
        new(row[j], row.Shifted(1)[j], row.Shifted(2)[j], row.Shifted(3)[j], row.Shifted(4)[j], row.Shifted(5)[j]);

    /// <summary>From six rows of singles.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe PatchLine<TV> Load(float* first, nint stride) =>
        new(
            Singles.Widen<TV>(first),
            Singles.Widen<TV>(first + stride),
            Singles.Widen<TV>(first + 2 * stride),
            Singles.Widen<TV>(first + 3 * stride),
            Singles.Widen<TV>(first + 4 * stride),
            Singles.Widen<TV>(first + 5 * stride)
        );

    [MethodImpl(Jit.Inline)]
    public unsafe void Store(float* first, nint stride)
    {
        Singles.Narrow(A, first);
        Singles.Narrow(B, first + stride);
        Singles.Narrow(C, first + 2 * stride);
        Singles.Narrow(D, first + 3 * stride);
        Singles.Narrow(E, first + 4 * stride);
        Singles.Narrow(F, first + 5 * stride);
    }

    [MethodImpl(Jit.Inline)]
    public void Store(Line<TV>[] lines, nint j)
    {
        lines[0][j] = A;
        lines[1][j] = B;
        lines[2][j] = C;
        lines[3][j] = D;
        lines[4][j] = E;
        lines[5][j] = F;
    }

    [MethodImpl(Jit.Inline)]
    public PatchLine<TV> Times(TV factor) =>
        new(factor * A, factor * B, factor * C, factor * D, factor * E, factor * F);

    [MethodImpl(Jit.Inline)]
    public PatchLine<TV> Times(in PatchLine<TV> other) =>
        new(other.A * A, other.B * B, other.C * C, other.D * D, other.E * E, other.F * F);

    /// <summary>The orthonormal DCT-II.</summary>
    [MethodImpl(Jit.Inline)]
    public PatchLine<TV> Dct()
    {
        TV outer = A + F;
        TV middle = B + E;
        TV inner = C + D;
        TV x = A - F;
        TV y = B - E;
        TV z = C - D;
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
    public PatchLine<TV> InverseDct()
    {
        TV mean = TV.Of(Cos45) * A;
        TV ends = TV.MulAdd(TV.Of(Cos60), E, mean);
        TV middle = TV.MulAdd(TV.Of(-2 * Cos60), E, mean);
        TV outer = TV.MulAdd(TV.Of(0.5), C, ends);
        TV inner = TV.MulAdd(TV.Of(-0.5), C, ends);
        TV x = Odd(B, D, F);
        TV y = TV.Of(Cos45) * (B - D - F);
        TV z = Odd(F, -D, B);
        return new(outer + x, middle + y, inner + z, inner - z, middle - y, outer - x);
    }

    [MethodImpl(Jit.Inline)]
    private static TV Odd(TV x, TV y, TV z) => TV.MulAdd(TV.Of(Cos15), x, TV.MulAdd(TV.Of(Cos45), y, TV.Of(Cos75) * z));
}
