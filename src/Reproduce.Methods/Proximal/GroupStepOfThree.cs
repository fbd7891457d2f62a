using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>
/// The step for the paper's K = 3 in one loop: the sideways sums stay in registers, and the root overlaps with the
/// division.
/// </summary>
internal sealed class GroupStepOfThree<TV> : GroupStep<TV>
    where TV : unmanaged, IArithmetic<TV>
{
    /// <summary>How many vectors the input is read ahead of the result.</summary>
    private const int Lead = 3;

    private readonly RowPair<TV> weights;
    private readonly double epsilon;
    private readonly bool squaresResult;
    private RowPair<TV> earlier;

    public GroupStepOfThree(NewLine<TV> newLine, GroupSettings settings, bool squaresResult)
    {
        Input = new(newLine, halo: Lead * TV.Count);
        earlier = new(newLine, halo: Lead * TV.Count);
        weights = new(newLine);
        epsilon = settings.Epsilon;
        this.squaresResult = squaresResult;
    }

    [MethodImpl(Jit.Kernel)]
    public override void Push(RowPair<TV> y, double threshold, Upcoming upcoming, RowPair<TV> destination)
    {
        // Four rows of v² give two rows of weights. With the two before them, they give two rows of the result.
        Line<TV> a = earlier.Upper;
        Line<TV> b = earlier.Lower;
        Line<TV> c = Input.Upper;
        Line<TV> d = Input.Lower;
        Line<TV> older = weights.Upper;
        Line<TV> newer = weights.Lower;
        c.Wrap(2);
        d.Wrap(2);
        TV floor = TV.Of(epsilon);
        TV t = TV.Of(threshold);
        TV one = TV.Of(1);
        TV least = TV.Of(TV.LeastSquare);
        bool squares = squaresResult;
        Window upper = default;
        Window lower = default;
        for (nint j = -1; j < Lead; j++)
        {
            TV shared = b[j] + c[j];
            upper.Advance(a[j] + shared, floor);
            lower.Advance(d[j] + shared, floor);
        }

        for (nint j = 0, count = a.Vectors; j < count; j++)
        {
            TV first = upper.SumOfWeights;
            TV second = lower.SumOfWeights;
            TV shared = b[j + Lead] + c[j + Lead];
            upper.Advance(a[j + Lead] + shared, floor);
            lower.Advance(d[j + Lead] + shared, floor);

            TV both = newer[j] + first;
            TV v = y.Upper[j] / TV.MulAdd(t, older[j] + both, one);
            TV w = y.Lower[j] / TV.MulAdd(t, second + both, one);
            older[j] = first;
            newer[j] = second;
            destination.Upper[j] = squares ? TV.MulAdd(v, v, least) : v;
            destination.Lower[j] = squares ? TV.MulAdd(w, w, least) : w;
            upcoming.Fetch<TV>(j);
        }

        (earlier, Input) = (Input, earlier);
    }

    /// <summary>
    /// Slides along a row of column sums of v², and keeps the last three vectors of weights 1/√(S[v²] + ε). A weight
    /// is found one turn of the loop before it is used, so that nothing waits for its root.
    /// </summary>
    private struct Window
    {
        private TV left;
        private TV centre;
        private TV leftWeight;
        private TV weight;
        private TV rightWeight;

        public readonly TV SumOfWeights
        {
            [MethodImpl(Jit.Inline)]
            get => TV.SumOfThree(leftWeight, weight, rightWeight);
        }

        [MethodImpl(Jit.Inline)]
        public void Advance(TV right, TV floor)
        {
            leftWeight = weight;
            weight = rightWeight;
            rightWeight = TV.InverseSqrt(TV.SumOfThree(left, centre, right) + floor);
            left = centre;
            centre = right;
        }
    }
}
