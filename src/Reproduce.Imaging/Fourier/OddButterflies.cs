using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Imaging.Fourier;

/// <summary>Passes of the small DFTs of a prime length that has no butterfly of its own.</summary>
internal static unsafe class OddButterflies<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// Pairs x[j] ± x[radix − j] halve the work. <paramref name="roots"/> holds, for outputs k and k + 1
    /// in turn and each j, e^(2πi·jk/radix) and e^(2πi·j(k + 1)/radix); <paramref name="pairs"/> is scratch for radix
    /// values.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Run(
        int radix,
        Complex* roots,
        ComplexLanes<TV>* pairs,
        ComplexLanes<TV>* x,
        ComplexLanes<TV>* y,
        Complex* twiddles,
        Steps steps
    )
    {
        nint s = steps.SourceStep;
        nint t = steps.TargetStep;
        nint half = radix / 2;
        for (int b = 0; b < steps.Count; b++, x += steps.SourceNext, y += steps.TargetNext)
        {
            ComplexLanes<TV> x0 = x[0];
            ComplexLanes<TV> total = x0;
            for (nint j = 1; j <= half; j++)
            {
                ComplexLanes<TV> low = x[j * s];
                ComplexLanes<TV> high = x[(radix - j) * s];
                if (twiddles != null)
                {
                    low = Butterflies<TV>.Turn(low, twiddles + j - 1);
                    high = Butterflies<TV>.Turn(high, twiddles + radix - j - 1);
                }

                ComplexLanes<TV> sum = low + high;
                pairs[2 * j - 2] = sum;
                pairs[2 * j - 1] = low - high;
                total += sum;
            }

            if (twiddles != null)
                twiddles += radix - 1;
            y[0] = total;
            var root = (double*)roots;
            for (nint k = 1; k <= half; k += 2)
            {
                ComplexLanes<TV> even = x0;
                ComplexLanes<TV> odd = default;
                ComplexLanes<TV> nextEven = x0;
                ComplexLanes<TV> nextOdd = default;
                for (ComplexLanes<TV>* pair = pairs, end = pairs + 2 * half; pair < end; pair += 2, root += 4)
                {
                    ComplexLanes<TV> sum = pair[0];
                    ComplexLanes<TV> difference = pair[1];
                    even = even.Plus(TV.Of(root[0]), sum);
                    odd = odd.Plus(TV.Of(root[1]), difference);
                    nextEven = nextEven.Plus(TV.Of(root[2]), sum);
                    nextOdd = nextOdd.Plus(TV.Of(root[3]), difference);
                }

                y[k * t] = even.MinusI(odd);
                y[(radix - k) * t] = even.PlusI(odd);
                if (k < half)
                {
                    y[(k + 1) * t] = nextEven.MinusI(nextOdd);
                    y[(radix - k - 1) * t] = nextEven.PlusI(nextOdd);
                }
            }
        }
    }
}
