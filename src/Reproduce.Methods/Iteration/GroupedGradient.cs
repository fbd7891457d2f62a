using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Iteration;

/// <summary>The constraint Zᵢ = DᵢF under the group-sparse penalty φ, updated row by row in each band.</summary>
internal sealed class GroupedGradient<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Direction direction;
    private readonly GroupSettings groups;
    private readonly double threshold;
    private readonly Band[] bands;
    private readonly GroupShrink<TV>[] shrinks;
    private readonly GroupNorm<TV>[]? norms;
    private readonly Line<TV>[] differences;
    private readonly Line<TV>[][] surroundings;
    private readonly double[] penalties;
    private readonly Plane<TV>[] companions = new Plane<TV>[3];
    private Plane<TV> f;

    public GroupedGradient(
        Workspace<TV> workspace,
        Direction direction,
        GroupSettings groups,
        double threshold,
        Split<TV> split,
        bool measures = false
    )
    {
        (this.direction, this.groups, this.threshold, Split, bands) = (direction, groups, threshold, split, workspace.Bands);
        shrinks = [.. bands.Select(_ => new GroupShrink<TV>(workspace, groups))];
        norms = measures ? [.. bands.Select(_ => new GroupNorm<TV>(workspace, groups.Size))] : null;
        differences = workspace.LinePerBand();
        surroundings = [.. bands.Select(_ => workspace.Lines(2 * groups.Reach + 1))];
        penalties = new double[workspace.Rows];
    }

    public Split<TV> Split { get; }

    /// <summary>φ(DᵢF) for the F of the last pass, if it is measured.</summary>
    public double Penalty => RowSums.Total(penalties);

    /// <summary>
    /// Begins a pass. It copies the multiplier's rows around each band, which the pass overwrites before it has read them.
    /// Up to three planes that the caller uses <paramref name="alongside"/> are fetched into cache on the way.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(Plane<TV> estimate, params ReadOnlySpan<Plane<TV>> alongside)
    {
        f = estimate;
        for (int i = 0; i < companions.Length; i++)
            companions[i] = i < alongside.Length ? alongside[i] : f;
        foreach (Band band in bands)
        {
            for (int i = 0; i < groups.Reach; i++)
            {
                Split.Multiplier.Wrapped(band.First - groups.Reach + i).Pixels.CopyTo(surroundings[band.Index][i].Pixels);
                Split.Multiplier.Wrapped(band.End + i).Pixels.CopyTo(surroundings[band.Index][groups.Reach + i].Pixels);
            }
        }
    }

    /// <summary>Zᵢ = prox(DᵢF + Uᵢ) on the band's next row. Writes Zᵢ − Uᵢ.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Update(Band band, int row, Line<TV> target)
    {
        GroupShrink<TV> shrink = shrinks[band.Index];
        if (row == band.First)
        {
            shrink.Restart();
            for (int ahead = row - groups.Reach; ahead < row + groups.Reach; ahead += 2)
                Feed(band, ahead);
        }

        // Bands begin on even rows, so every row has the same place in its pair however many threads there are.
        if (row % 2 == 0)
            Feed(band, row + groups.Reach);
        Split.Update(
            row,
            Differences<TV>.Row(direction, f, row, differences[band.Index]),
            new Given<TV>(row % 2 == 0 ? shrink.Result.Upper : shrink.Result.Lower),
            target
        );
    }

    [MethodImpl(Jit.Inline)]
    private static RowPair<TV> Pair(Plane<TV> plane, int row) => new(plane.Wrapped(row), plane.Wrapped(row + 1));

    [MethodImpl(Jit.Kernel)]
    private void Feed(Band band, int row)
    {
        GroupShrink<TV> shrink = shrinks[band.Index];
        WriteArgument(band, row, shrink.Input.Upper);
        WriteArgument(band, row + 1, shrink.Input.Lower);
        int due = row - groups.Reach;
        shrink.Push(
            threshold,
            [
                Pair(companions[0], due),
                Pair(companions[1], due),
                Pair(companions[2], due),
                Pair(Split.Multiplier, row + 2),
                Pair(f, row + 3),
            ]
        );
    }

    [MethodImpl(Jit.Kernel)]
    private void WriteArgument(Band band, int row, Line<TV> destination)
    {
        Line<TV> difference = Differences<TV>.Row(direction, f, row, destination);
        if (norms is not null && row > band.First - groups.Size && row < band.End)
            penalties[Math.Max(row, band.First)] = norms[band.Index].Push(difference);
        Line<TV> multiplier =
            row < band.First ? surroundings[band.Index][row - band.First + groups.Reach]
            : row >= band.End ? surroundings[band.Index][row - band.End + groups.Reach]
            : Split.Multiplier[row];
        Split.Argument(difference, multiplier, destination);
    }
}
