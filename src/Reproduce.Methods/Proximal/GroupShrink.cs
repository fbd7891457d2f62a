using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Proximal;

/// <summary>
/// Algorithm 1, the proximal operator of overlapping group sparsity: from v = y, repeat v ← y / (1 + t·Sᵀ[1/√(S[v²] + ε)]).
/// Rows stream through all the steps at once, so the work stays in cache; the result trails the input by <see cref="Delay"/> rows.
/// </summary>
internal sealed class GroupShrink<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly GroupSettings settings;
    private readonly (WindowSum<TV> S, WindowSum<TV> Mirrored)[] steps;
    private readonly Line<TV>[] inputs;
    private readonly Line<TV> squares, weights;
    private int pushed;

    public GroupShrink(Workspace<TV> workspace, GroupSettings settings)
    {
        this.settings = settings;
        int k = settings.Size;
        steps = [.. Enumerable.Range(0, settings.Steps).Select(_ => (new WindowSum<TV>(workspace, k, (k - 1) / 2), new WindowSum<TV>(workspace, k, k / 2)))];
        inputs = workspace.Lines(Delay + 1);
        (squares, weights) = (workspace.Line(k / 2), workspace.Line(k / 2));
    }

    public int Delay => settings.Reach;

    /// <summary>Where the caller puts the next row of y.</summary>
    public Line<TV> Input => inputs[pushed % inputs.Length];

    /// <summary>Starts on new rows. The first result that counts comes with push number 2·<see cref="Delay"/> + 1.</summary>
    public void Restart() => pushed = 0;

    /// <summary>Takes <see cref="Input"/> and returns the result <see cref="Delay"/> rows above it.</summary>
    [MethodImpl(Jit.Kernel)]
    public Line<TV> Push(double threshold)
    {
        int lag = settings.Size - 1;
        Lines<TV>.Multiply(Input, Input, squares);
        for (int step = 0; step < steps.Length && pushed >= 2 * step * lag; step++)
        {
            steps[step].S.Push(squares, new Weigh(settings.Epsilon, weights));
            Line<TV> y = inputs[(pushed + inputs.Length - (step + 1) * lag) % inputs.Length];
            steps[step].Mirrored.Push(weights, new Divide(y, threshold, step < steps.Length - 1, squares));
        }

        pushed++;
        return squares;
    }

    private readonly struct Weigh(double epsilon, Line<TV> destination) : IWindowSink<TV>
    {
        [MethodImpl(Jit.Inline)]
        public void Put(nint j, TV sum) => destination[j] = TV.InverseSqrt(sum + TV.Of(epsilon));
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
