using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>
/// One step of Algorithm 1, v ← y / (1 + t·Sᵀ[1/√(S[v²] + ε)]), on rows that stream through it. The result trails by K
/// − 1 rows.
/// </summary>
internal abstract class GroupStep<TV>
    where TV : unmanaged, IArithmetic<TV>
{
    /// <summary>Where the caller puts the next rows of v².</summary>
    public RowPair<TV> Input { get; protected set; }

    public static GroupStep<TV> Create(NewLine<TV> newLine, GroupSettings settings, bool squaresResult) =>
        settings.Size == 3
            ? new GroupStepOfThree<TV>(newLine, settings, squaresResult)
            : new AnySize(newLine, settings, squaresResult);

    /// <summary>Writes the new v, or its square.</summary>
    public abstract void Push(RowPair<TV> y, double threshold, Upcoming upcoming, RowPair<TV> destination);

    private sealed class AnySize : GroupStep<TV>
    {
        private readonly WindowSum<TV> sum;
        private readonly WindowSum<TV> mirrored;
        private readonly Line<TV> weights;
        private readonly double epsilon;
        private readonly bool squaresResult;

        public AnySize(NewLine<TV> newLine, GroupSettings settings, bool squaresResult)
        {
            int k = settings.Size;
            sum = new(newLine, k, (k - 1) / 2);
            mirrored = new(newLine, k, k / 2);
            weights = newLine(k / 2);
            Input = new(newLine, k / 2);
            epsilon = settings.Epsilon;
            this.squaresResult = squaresResult;
        }

        [MethodImpl(Jit.Kernel)]
        public override void Push(RowPair<TV> y, double threshold, Upcoming upcoming, RowPair<TV> destination)
        {
            sum.Push(Input.Upper, new Weigh(epsilon, upcoming, weights));
            mirrored.Push(weights, new Divide(y.Upper, threshold, squaresResult, destination.Upper));
            sum.Push(Input.Lower, new Weigh(epsilon, upcoming, weights));
            mirrored.Push(weights, new Divide(y.Lower, threshold, squaresResult, destination.Lower));
        }
    }

    private readonly struct Weigh(double epsilon, Upcoming upcoming, Line<TV> destination) : IWindowSink<TV>
    {
        [MethodImpl(Jit.Inline)]
        public void Put(nint j, TV sum)
        {
            upcoming.Fetch<TV>(j);
            destination[j] = TV.InverseSqrt(sum + TV.Of(epsilon));
        }
    }

    private readonly struct Divide(Line<TV> y, double threshold, bool square, Line<TV> destination) : IWindowSink<TV>
    {
        [MethodImpl(Jit.Inline)]
        public void Put(nint j, TV sum)
        {
            TV v = y[j] / TV.MulAdd(TV.Of(threshold), sum, TV.Of(1));
            destination[j] = square ? TV.MulAdd(v, v, TV.Of(TV.LeastSquare)) : v;
        }
    }
}
