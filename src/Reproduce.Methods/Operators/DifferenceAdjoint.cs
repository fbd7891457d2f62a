using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Operators;

/// <summary>
/// Adds Dᵀ of a pair of images to a plane, a row at a time. Each row needs the one above, which for a band's first row
/// belongs to another thread; that term is always added last, so adding it in <see cref="JoinBands"/> gives the same
/// bits.
/// </summary>
internal sealed class DifferenceAdjoint<TV>(Workspace<TV> workspace)
    where TV : unmanaged, ILanes<TV>
{
    private readonly Line<TV>[] across = workspace.LinePerBand(halo: 1);
    private readonly Line<TV>[] down = workspace.LinePerBand();
    private readonly Line<TV>[] above = workspace.LinePerBand();

    /// <summary>Where the caller puts the current row of the horizontal image.</summary>
    public Line<TV> Across(Band band) => across[band.Index];

    /// <summary>Where the caller puts the current row of the vertical image.</summary>
    public Line<TV> Down(Band band) => down[band.Index];

    /// <summary>destination[row] = weight·(Dhᵀ across + Dvᵀ down) + restWeight·rest.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Write(Band band, int row, double weight, double restWeight, Line<TV> rest, Plane<TV> destination)
    {
        Line<TV> here = across[band.Index];
        Line<TV> left = here.Shifted(-1);
        Line<TV> vertical = down[band.Index];
        Line<TV> previous = above[band.Index];
        Line<TV> result = destination[row];
        here.Wrap(1);
        if (row == band.First)
            previous.Pixels.Clear();
        TV scale = TV.Of(weight);
        TV restScale = TV.Of(restWeight);
        for (nint j = 0, count = here.Vectors; j < count; j++)
        {
            TV scaled = scale * vertical[j];
            TV others = TV.MulAdd(restScale, rest[j], -scaled);
            result.Streamed(j) = TV.MulAdd(scale, left[j] - here[j], others) + previous[j];
            previous[j] = scaled;
        }
    }

    /// <summary>Completes the first row of each band, once all rows are written.</summary>
    public void JoinBands(Plane<TV> destination)
    {
        foreach (Band band in workspace.Bands)
            Lines<TV>.Combine(1, destination.Wrapped(band.End), 1, above[band.Index], destination.Wrapped(band.End));
    }
}
