using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reproduce.Imaging.Compute;

/// <summary>
/// Powers to double precision on any vector. It takes only positive, normal numbers. The framework's logarithm and
/// exponential provide for all others too, and take twice as long.
/// </summary>
internal static class PortablePower
{
    private const int MantissaBits = 52;
    private const long BitsOfOne = 0x3FF0_0000_0000_0000;
    private const long BitsOfRootHalf = 0x3FE6_A09E_667F_3BCD;
    private const double Ln2 = 0.6931471805599453;

    /// <summary>Added to a small number, it rounds that to a whole one and leaves it in the last bits.</summary>
    private const double Rounder = 1.5 * (1L << MantissaBits);

    /// <summary>x^q for −1 ≤ q ≤ 1.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> Raise(Vector<double> x, double q)
    {
        // x = 2^e·m, with √½ ≤ m < √2.
        Vector<long> bits = Vector.AsVectorInt64(x) + Vector.Create(BitsOfOne - BitsOfRootHalf);
        Vector<long> mantissa = bits & Vector.Create((1L << MantissaBits) - 1);
        Vector<double> m = Vector.AsVectorDouble(mantissa + Vector.Create(BitsOfRootHalf));
        Vector<double> e = (Vector.AsVectorDouble(bits >>> MantissaBits) | Of(Rounder)) - Of(Rounder + 1023);

        // x^q = 2^n·exp((q·e − n)·ln 2 + q·ln m), where the whole number n keeps that exponent small.
        Vector<double> logarithm = q * Log(m);
        Vector<double> rounded = Vector.MultiplyAddEstimate(logarithm, Of(1 / Ln2), q * e) + Of(Rounder);
        Vector<double> fraction = Vector.MultiplyAddEstimate(e, Of(q), Of(Rounder) - rounded);
        Vector<double> rest = Exp(Vector.MultiplyAddEstimate(fraction, Of(Ln2), logarithm));
        return Vector.AsVectorDouble(Vector.AsVectorInt64(rest) + (Vector.AsVectorInt64(rounded) << MantissaBits));
    }

    /// <summary>ln m = 2s·(1 + s²/3 + s⁴/5 + …) with s = (m − 1)/(m + 1), in two sums that run side by side.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Log(Vector<double> m)
    {
        Vector<double> s = (m - Vector<double>.One) / (m + Vector<double>.One);
        Vector<double> s2 = s * s;
        Vector<double> s4 = s2 * s2;
        Vector<double> even = Horner(Horner(Of(2.0 / 17), s4, 2.0 / 13), s4, 2.0 / 9);
        Vector<double> odd = Horner(Horner(Of(2.0 / 19), s4, 2.0 / 15), s4, 2.0 / 11);
        even = Horner(Horner(even, s4, 2.0 / 5), s4, 2);
        odd = Horner(Horner(odd, s4, 2.0 / 7), s4, 2.0 / 3);
        return s * Vector.MultiplyAddEstimate(odd, s2, even);
    }

    /// <summary>exp t = Σ tⁿ/n! for |t| ≤ ln 2 / 2, in two sums that run side by side.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Exp(Vector<double> t)
    {
        Vector<double> t2 = t * t;
        Vector<double> even = Horner(Horner(Of(1.0 / 479001600), t2, 1.0 / 3628800), t2, 1.0 / 40320);
        Vector<double> odd = Horner(Horner(Of(1.0 / 6227020800), t2, 1.0 / 39916800), t2, 1.0 / 362880);
        even = Horner(Horner(even, t2, 1.0 / 720), t2, 1.0 / 24);
        odd = Horner(Horner(odd, t2, 1.0 / 5040), t2, 1.0 / 120);
        even = Horner(Horner(even, t2, 1.0 / 2), t2, 1);
        odd = Horner(Horner(odd, t2, 1.0 / 6), t2, 1);
        return Vector.MultiplyAddEstimate(odd, t, even);
    }

    /// <summary>One step of Horner's rule: sum·x + coefficient.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Horner(Vector<double> sum, Vector<double> x, double coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, Of(coefficient));

    [MethodImpl(Jit.Inline)]
    private static Vector<double> Of(double value) => Vector.Create(value);
}
