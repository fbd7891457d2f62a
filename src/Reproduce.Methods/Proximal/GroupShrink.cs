using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Proximal;

/// <summary>
/// Algorithm 1, the proximal operator of overlapping group sparsity, from v = y. Rows stream through all its steps
/// at once, so the work stays in cache; the result trails the input by <see cref="Delay"/> rows.
/// </summary>
internal sealed class GroupShrink<TV>(Workspace<TV> workspace, GroupSettings settings)
    where TV : unmanaged, ILanes<TV>
{
    private readonly GroupStep<TV>[] steps =
    [
        .. Enumerable
            .Range(1, settings.Steps)
            .Select(step => GroupStep<TV>.Create(workspace, settings, squaresResult: step < settings.Steps)),
    ];
    private readonly Line<TV>[] inputs = workspace.Lines(settings.Reach + 2);
    private int pushed;

    public int Delay => settings.Reach;

    /// <summary>Where the caller puts the next two rows of y.</summary>
    public RowPair<TV> Input
    {
        [MethodImpl(Jit.Inline)]
        get => InputsAgo(0);
    }

    /// <summary>
    /// The result <see cref="Delay"/> rows above the last input, once more than 2·<see cref="Delay"/> rows have been
    /// pushed.
    /// </summary>
    public RowPair<TV> Result { get; } = new(workspace);

    public void Restart() => pushed = 0;

    /// <summary>
    /// Takes <see cref="Input"/>. Each step fetches one pair of <paramref name="upcoming"/> rows into cache.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Push(double threshold, ReadOnlySpan<RowPair<TV>> upcoming = default)
    {
        int lag = settings.Size - 1;
        RowPair<TV> input = Input;
        Lines<TV>.Multiply(input.Upper, input.Upper, steps[0].Input.Upper);
        Lines<TV>.Multiply(input.Lower, input.Lower, steps[0].Input.Lower);
        for (int step = 0; step < steps.Length && pushed >= 2 * step * lag; step++)
        {
            RowPair<TV> y = InputsAgo((step + 1) * lag);
            RowPair<TV> toFetch = step < upcoming.Length ? upcoming[step] : y;
            RowPair<TV> destination = step + 1 < steps.Length ? steps[step + 1].Input : Result;
            steps[step].Push(y, threshold, toFetch, destination);
        }

        pushed += 2;
    }

    [MethodImpl(Jit.Inline)]
    private RowPair<TV> InputsAgo(int rows)
    {
        int upper = pushed + inputs.Length - rows;
        return new(inputs[upper % inputs.Length], inputs[(upper + 1) % inputs.Length]);
    }
}
