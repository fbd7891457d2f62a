using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Operators;

/// <summary>
/// Σ stencilₙ(planeₙ), a row at a time. The taps of all small stencils are added in one loop, straight from the
/// planes, whose halos must be wrapped. Larger stencils go through a <see cref="BlurOperator{TV}"/>.
/// </summary>
internal sealed class StencilSum<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly (int Plane, Tap Tap)[] taps;
    private readonly double[] weights;
    private readonly (int Plane, BlurOperator<TV> Blur)[] blurs;
    private readonly Line<TV>[][] shiftedRows;
    private Plane<TV>[] planes = [];

    /// <summary>Takes one stencil for each plane, which is empty where the plane has no part in the sum.</summary>
    public StencilSum(Workspace<TV> workspace, IReadOnlyList<Stencil> stencils)
    {
        List<(int, Tap)> small = [];
        List<(int, BlurOperator<TV>)> large = [];
        foreach ((int plane, Stencil stencil) in stencils.Index())
        {
            if (stencil.HasFewTaps && stencil.Taps.All(tap => Math.Abs(tap.Across) <= Plane<TV>.Halo))
                small.AddRange(stencil.Taps.Select(tap => (plane, tap)));
            else
                large.Add((plane, new BlurOperator<TV>(workspace, stencil.ToKernel())));
        }

        taps = [.. small];
        blurs = [.. large];
        weights = [.. taps.Select(entry => entry.Tap.Weight)];
        shiftedRows = workspace.PerBand(() => new Line<TV>[taps.Length]);
    }

    /// <summary>Names the planes. Call it between passes, and again whenever they have changed.</summary>
    public void Load(Plane<TV>[] sources)
    {
        planes = sources;
        foreach ((int plane, BlurOperator<TV> blur) in blurs)
            blur.Load(planes[plane]);
    }

    [MethodImpl(Jit.Kernel)]
    public Line<TV> Row(Band band, int row, Line<TV> destination)
    {
        bool hasBegun = taps.Length > 0 || blurs.Length == 0;
        if (hasBegun)
        {
            Line<TV>[] rows = shiftedRows[band.Index];
            for (int i = 0; i < taps.Length; i++)
            {
                (int plane, Tap tap) = taps[i];
                rows[i] = planes[plane].Wrapped(row + tap.Down).Shifted(tap.Across);
            }

            Lines<TV>.WeightedSum(rows, weights, accumulate: false, destination, destination);
        }

        foreach ((_, BlurOperator<TV> blur) in blurs)
        {
            blur.Row(band, row, destination, accumulate: hasBegun);
            hasBegun = true;
        }

        return destination;
    }
}
