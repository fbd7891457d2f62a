using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Imaging.Fourier;

/// <summary>Passes of small forward DFTs, from which <see cref="MixedRadix{TV}"/> builds long ones.</summary>
internal static unsafe class Butterflies<TV>
    where TV : unmanaged, ILanes<TV>
{
    [MethodImpl(Jit.Kernel)]
    public static void Radix2(ComplexLanes<TV>* x, ComplexLanes<TV>* y, Complex* twiddles, Steps steps)
    {
        nint s = steps.SourceStep;
        nint t = steps.TargetStep;
        for (int b = 0; b < steps.Count; b++, x += steps.SourceNext, y += steps.TargetNext)
        {
            ComplexLanes<TV> x0 = x[0];
            ComplexLanes<TV> x1 = x[s];
            if (twiddles != null)
                x1 = Turn(x1, twiddles++);
            y[0] = x0 + x1;
            y[t] = x0 - x1;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Radix3(ComplexLanes<TV>* x, ComplexLanes<TV>* y, Complex* twiddles, Steps steps)
    {
        nint s = steps.SourceStep;
        nint t = steps.TargetStep;
        TV cosine = TV.Of(-0.5);
        TV sine = TV.Of(0.8660254037844386);
        for (int b = 0; b < steps.Count; b++, x += steps.SourceNext, y += steps.TargetNext)
        {
            ComplexLanes<TV> x0 = x[0];
            ComplexLanes<TV> x1 = x[s];
            ComplexLanes<TV> x2 = x[2 * s];
            if (twiddles != null)
            {
                x1 = Turn(x1, twiddles);
                x2 = Turn(x2, twiddles + 1);
                twiddles += 2;
            }

            ComplexLanes<TV> sum = x1 + x2;
            ComplexLanes<TV> even = x0.Plus(cosine, sum);
            ComplexLanes<TV> odd = (x1 - x2) * sine;
            y[0] = x0 + sum;
            y[t] = even.MinusI(odd);
            y[2 * t] = even.PlusI(odd);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Radix4(ComplexLanes<TV>* x, ComplexLanes<TV>* y, Complex* twiddles, Steps steps)
    {
        nint s = steps.SourceStep;
        nint t = steps.TargetStep;
        for (int b = 0; b < steps.Count; b++, x += steps.SourceNext, y += steps.TargetNext)
        {
            ComplexLanes<TV> x0 = x[0];
            ComplexLanes<TV> x1 = x[s];
            ComplexLanes<TV> x2 = x[2 * s];
            ComplexLanes<TV> x3 = x[3 * s];
            if (twiddles != null)
            {
                x1 = Turn(x1, twiddles);
                x2 = Turn(x2, twiddles + 1);
                x3 = Turn(x3, twiddles + 2);
                twiddles += 3;
            }

            Four(x0, x1, x2, x3, y, t);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Radix5(ComplexLanes<TV>* x, ComplexLanes<TV>* y, Complex* twiddles, Steps steps)
    {
        nint s = steps.SourceStep;
        nint t = steps.TargetStep;
        TV cos1 = TV.Of(0.30901699437494745);
        TV cos2 = TV.Of(-0.8090169943749475);
        TV sin1 = TV.Of(0.9510565162951535);
        TV sin2 = TV.Of(0.5877852522924731);
        for (int b = 0; b < steps.Count; b++, x += steps.SourceNext, y += steps.TargetNext)
        {
            ComplexLanes<TV> x0 = x[0];
            ComplexLanes<TV> x1 = x[s];
            ComplexLanes<TV> x2 = x[2 * s];
            ComplexLanes<TV> x3 = x[3 * s];
            ComplexLanes<TV> x4 = x[4 * s];
            if (twiddles != null)
            {
                x1 = Turn(x1, twiddles);
                x2 = Turn(x2, twiddles + 1);
                x3 = Turn(x3, twiddles + 2);
                x4 = Turn(x4, twiddles + 3);
                twiddles += 4;
            }

            ComplexLanes<TV> sum1 = x1 + x4;
            ComplexLanes<TV> sum2 = x2 + x3;
            ComplexLanes<TV> difference1 = x1 - x4;
            ComplexLanes<TV> difference2 = x2 - x3;
            ComplexLanes<TV> even1 = x0.Plus(cos1, sum1).Plus(cos2, sum2);
            ComplexLanes<TV> odd1 = (difference1 * sin1).Plus(sin2, difference2);
            ComplexLanes<TV> even2 = x0.Plus(cos2, sum1).Plus(cos1, sum2);
            ComplexLanes<TV> odd2 = (difference1 * sin2).Plus(-sin1, difference2);
            y[0] = x0 + sum1 + sum2;
            y[t] = even1.MinusI(odd1);
            y[2 * t] = even2.MinusI(odd2);
            y[3 * t] = even2.PlusI(odd2);
            y[4 * t] = even1.PlusI(odd1);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Radix8(ComplexLanes<TV>* x, ComplexLanes<TV>* y, Complex* twiddles, Steps steps)
    {
        nint s = steps.SourceStep;
        nint t = steps.TargetStep;
        TV half = TV.Of(0.7071067811865476);
        TV minusHalf = -half;
        for (int b = 0; b < steps.Count; b++, x += steps.SourceNext, y += steps.TargetNext)
        {
            ComplexLanes<TV> x0 = x[0];
            ComplexLanes<TV> x1 = x[s];
            ComplexLanes<TV> x2 = x[2 * s];
            ComplexLanes<TV> x3 = x[3 * s];
            ComplexLanes<TV> x4 = x[4 * s];
            ComplexLanes<TV> x5 = x[5 * s];
            ComplexLanes<TV> x6 = x[6 * s];
            ComplexLanes<TV> x7 = x[7 * s];
            if (twiddles != null)
            {
                x1 = Turn(x1, twiddles);
                x2 = Turn(x2, twiddles + 1);
                x3 = Turn(x3, twiddles + 2);
                x4 = Turn(x4, twiddles + 3);
                x5 = Turn(x5, twiddles + 4);
                x6 = Turn(x6, twiddles + 5);
                x7 = Turn(x7, twiddles + 6);
                twiddles += 7;
            }

            // Even outputs are the DFT of the sums; odd ones that of the differences, turned by eighths of a circle.
            ComplexLanes<TV> d0 = x0 - x4;
            ComplexLanes<TV> d1 = x1 - x5;
            ComplexLanes<TV> d2 = x2 - x6;
            ComplexLanes<TV> d3 = x3 - x7;
            Four(x0 + x4, x1 + x5, x2 + x6, x3 + x7, y, 2 * t);
            Four(d0, d1.MinusI(d1) * half, new(d2.Im, -d2.Re), d3.PlusI(d3) * minusHalf, y + t, 2 * t);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<TV> Turn(ComplexLanes<TV> x, Complex* factor) =>
        x.Times(TV.Of(((double*)factor)[0]), TV.Of(((double*)factor)[1]));

    [MethodImpl(Jit.Inline)]
    private static void Four(
        ComplexLanes<TV> x0,
        ComplexLanes<TV> x1,
        ComplexLanes<TV> x2,
        ComplexLanes<TV> x3,
        ComplexLanes<TV>* y,
        nint step
    )
    {
        ComplexLanes<TV> evenSum = x0 + x2;
        ComplexLanes<TV> evenDifference = x0 - x2;
        ComplexLanes<TV> oddSum = x1 + x3;
        ComplexLanes<TV> oddDifference = x1 - x3;
        y[0] = evenSum + oddSum;
        y[step] = evenDifference.MinusI(oddDifference);
        y[2 * step] = evenSum - oddSum;
        y[3 * step] = evenDifference.PlusI(oddDifference);
    }
}
