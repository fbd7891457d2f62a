using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>The step for the paper's K = 3 in one loop: the sideways sums stay in registers, and the root overlaps with the division.</summary>
internal sealed class GroupStepOfThree<TV> : GroupStep<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly RowPair<TV> weights;
    private readonly double epsilon;
    private readonly bool squaresResult;
    private RowPair<TV> earlier;

    public GroupStepOfThree(Workspace<TV> workspace, GroupSettings settings, bool squaresResult) =>
        (Input, earlier, weights, epsilon, this.squaresResult) = (
            new(workspace, 2 * TV.Count),
            new(workspace, 2 * TV.Count),
            new(workspace),
            settings.Epsilon,
            squaresResult
        );

    [MethodImpl(Jit.Kernel)]
    public override void Push(RowPair<TV> y, double threshold, RowPair<TV> upcoming, RowPair<TV> destination)
    {
        Line<TV> a = earlier.Upper, b = earlier.Lower, c = Input.Upper, d = Input.Lower, older = weights.Upper, newer = weights.Lower;
        c.Wrap(2);
        d.Wrap(2);
        TV e = TV.Of(epsilon), t = TV.Of(threshold), one = TV.Of(1);
        bool squares = squaresResult;
        var upper = new Window(a[-1] + (b[-1] + c[-1]), a[0] + (b[0] + c[0]), a[1] + (b[1] + c[1]), e);
        var lower = new Window(d[-1] + (b[-1] + c[-1]), d[0] + (b[0] + c[0]), d[1] + (b[1] + c[1]), e);
        for (nint j = 0, count = a.Vectors; j < count; j++)
        {
            TV shared = b[j + 2] + c[j + 2],
                first = upper.Advance(a[j + 2] + shared, e),
                second = lower.Advance(d[j + 2] + shared, e),
                both = newer[j] + first;
            TV v = y.Upper[j] / TV.MulAdd(t, older[j] + both, one), w = y.Lower[j] / TV.MulAdd(t, second + both, one);
            older[j] = first;
            newer[j] = second;
            destination.Upper[j] = squares ? v * v : v;
            destination.Lower[j] = squares ? w * w : w;
            upcoming.Upper.Prefetch(j);
            upcoming.Lower.Prefetch(j);
        }

        (earlier, Input) = (Input, earlier);
    }

    /// <summary>Slides along a row of column sums of v², two vectors ahead of the result.</summary>
    [method: MethodImpl(Jit.Inline)]
    private struct Window(TV before, TV first, TV second, TV epsilon)
    {
        private TV left = first, centre = second;
        private TV leftWeight = TV.InverseSqrt(TV.SumOfThree(before, before, first) + epsilon),
            weight = TV.InverseSqrt(TV.SumOfThree(before, first, second) + epsilon);

        /// <summary>Takes the next column sums, and gives the sideways sums of the weights 1/√(S[v²] + ε).</summary>
        [MethodImpl(Jit.Inline)]
        public TV Advance(TV right, TV floor)
        {
            TV rightWeight = TV.InverseSqrt(TV.SumOfThree(left, centre, right) + floor),
                sum = TV.SumOfThree(leftWeight, weight, rightWeight);
            left = centre;
            centre = right;
            leftWeight = weight;
            weight = rightWeight;
            return sum;
        }
    }
}
