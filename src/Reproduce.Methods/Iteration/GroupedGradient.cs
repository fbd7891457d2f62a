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
    private Plane<TV> f;

    public GroupedGradient(Workspace<TV> workspace, Direction direction, GroupSettings groups, double threshold, Split<TV> split, bool measures = false)
    {
        (this.direction, this.groups, this.threshold, Split, bands) = (direction, groups, threshold, split, workspace.Bands);
        shrinks = [.. bands.Select(_ => new GroupShrink<TV>(workspace, groups))];
        norms = measures ? [.. bands.Select(_ => new GroupNorm<TV>(workspace, groups.Size))] : null;
        differences = workspace.LinePerBand();
        surroundings = [.. bands.Select(_ => workspace.Lines(2 * groups.Reach))];
        penalties = new double[workspace.Rows];
    }

    public Split<TV> Split { get; }

    /// <summary>φ(DᵢF) for the F of the last pass, if it is measured.</summary>
    public double Penalty => RowSums.Total(penalties);

    /// <summary>Begins a pass. It copies the multiplier's rows around each band, which the pass overwrites before it has read them.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(Plane<TV> estimate)
    {
        f = estimate;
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
        if (row == band.First)
        {
            shrinks[band.Index].Restart();
            for (int ahead = row - groups.Reach; ahead < row + groups.Reach; ahead++)
                Feed(band, ahead);
        }

        Line<TV> z = Feed(band, row + groups.Reach);
        Split.Update(row, Differences<TV>.Row(direction, f, row, differences[band.Index]), new Given<TV>(z), target);
    }

    [MethodImpl(Jit.Kernel)]
    private Line<TV> Feed(Band band, int row)
    {
        Line<TV> difference = Differences<TV>.Row(direction, f, row, differences[band.Index]);
        if (norms is not null && row > band.First - groups.Size && row < band.End)
            penalties[Math.Max(row, band.First)] = norms[band.Index].Push(difference);
        Line<TV> multiplier = row < band.First ? surroundings[band.Index][row - band.First + groups.Reach]
            : row >= band.End ? surroundings[band.Index][row - band.End + groups.Reach]
            : Split.Multiplier[row];
        Split.Argument(difference, multiplier, shrinks[band.Index].Input);
        return shrinks[band.Index].Push(threshold);
    }
}
