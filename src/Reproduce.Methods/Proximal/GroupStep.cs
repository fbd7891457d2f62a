using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>
/// One step of Algorithm 1, v ← y / (1 + t·Sᵀ[1/√(S[v²] + ε)]), on rows that stream through it. The result trails by K
/// − 1 rows.
/// </summary>
internal abstract class GroupStep<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Where the caller puts the next rows of v².</summary>
    public RowPair<TV> Input { get; protected set; }

    public static GroupStep<TV> Create(Workspace<TV> workspace, GroupSettings settings, bool squaresResult) =>
        settings.Size == 3
            ? new GroupStepOfThree<TV>(workspace, settings, squaresResult)
            : new AnySize(workspace, settings, squaresResult);

    /// <summary>
    /// Writes the new v, or its square. The loop works in cache and leaves memory idle, so it also fetches the rows
    /// <paramref name="upcoming"/>.
    /// </summary>
    public abstract void Push(RowPair<TV> y, double threshold, RowPair<TV> upcoming, RowPair<TV> destination);

    private sealed class AnySize : GroupStep<TV>
    {
        private readonly WindowSum<TV> sum;
        private readonly WindowSum<TV> mirrored;
        private readonly Line<TV> weights;
        private readonly double epsilon;
        private readonly bool squaresResult;

        public AnySize(Workspace<TV> workspace, GroupSettings settings, bool squaresResult)
        {
            int k = settings.Size;
            sum = new(workspace, k, (k - 1) / 2);
            mirrored = new(workspace, k, k / 2);
            weights = workspace.Line(k / 2);
            Input = new(workspace, k / 2);
            epsilon = settings.Epsilon;
            this.squaresResult = squaresResult;
        }

        [MethodImpl(Jit.Kernel)]
        public override void Push(RowPair<TV> y, double threshold, RowPair<TV> upcoming, RowPair<TV> destination)
        {
            sum.Push(Input.Upper, new Weigh(epsilon, upcoming.Upper, weights));
            mirrored.Push(weights, new Divide(y.Upper, threshold, squaresResult, destination.Upper));
            sum.Push(Input.Lower, new Weigh(epsilon, upcoming.Lower, weights));
            mirrored.Push(weights, new Divide(y.Lower, threshold, squaresResult, destination.Lower));
        }
    }

    private readonly struct Weigh(double epsilon, Line<TV> upcoming, Line<TV> destination) : IWindowSink<TV>
    {
        [MethodImpl(Jit.Inline)]
        public void Put(nint j, TV sum)
        {
            upcoming.Prefetch(j);
            destination[j] = TV.InverseSqrt(sum + TV.Of(epsilon));
        }
    }

    private readonly struct Divide(Line<TV> y, double threshold, bool square, Line<TV> destination) : IWindowSink<TV>
    {
        [MethodImpl(Jit.Inline)]
        public void Put(nint j, TV sum)
        {
            TV v = y[j] / TV.MulAdd(TV.Of(threshold), sum, TV.Of(1));
            destination[j] = square ? v * v : v;
        }
    }
}
