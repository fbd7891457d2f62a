using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Imaging.Fourier;

/// <summary>Real 2-D transforms of the planes of one workspace, on its threads. Filtering allocates nothing.</summary>
internal sealed unsafe class PlaneFft<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Workspace<TV> workspace;
    private readonly StripTransforms<TV>[] strips;
    private readonly Action<Band> forwardRows, filterColumns, inverseRows;
    private Plane<TV> plane;
    private Gain<TV>? gain;
    private Action<Band, int>? finishRow;

    public PlaneFft(Workspace<TV> workspace)
    {
        this.workspace = workspace;
        strips = [.. workspace.Bands.Select(_ => new StripTransforms<TV>(workspace))];
        (forwardRows, filterColumns, inverseRows) = (ForwardRows, FilterColumns, InverseRows);
    }

    public static int Blocks(int columns) => columns / 2 / TV.Count + 1;

    /// <summary>
    /// target ← ℱ⁻¹(response · ℱ target). <paramref name="finish"/> may add to each row just before it is transformed,
    /// which saves a trip through memory.
    /// </summary>
    public void Filter(Plane<TV> target, Gain<TV> response, Action<Band, int>? finish = null)
    {
        (plane, gain, finishRow) = (target, response, finish);
        workspace.ForEachBand(forwardRows);
        workspace.ForEachBand(filterColumns);
        workspace.ForEachBand(inverseRows);
    }

    /// <summary>The unscaled half spectrum, rows by columns / 2 + 1. It overwrites <paramref name="source"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public Complex[,] Forward(Plane<TV> source)
    {
        (plane, finishRow) = (source, null);
        workspace.ForEachBand(forwardRows);
        var spectrum = new Complex[workspace.Rows, workspace.Columns / 2 + 1];
        for (int block = 0; block < Blocks(workspace.Columns); block++)
        {
            var values = (double*)strips[0].ForwardColumns(plane, block);
            for (int k = 0; k < workspace.Rows; k++, values += 2 * TV.Count)
            {
                for (int lane = 0, l = block * TV.Count; lane < TV.Count && l <= workspace.Columns / 2; lane++, l++)
                    spectrum[k, l] = new(0.5 * values[lane], 0.5 * values[TV.Count + lane]);
            }
        }

        return spectrum;
    }

    [MethodImpl(Jit.Kernel)]
    private void ForwardRows(Band band)
    {
        for (int top = band.First; top < band.End; top += StripTransforms<TV>.Height)
        {
            for (int row = top; row < Math.Min(top + StripTransforms<TV>.Height, band.End); row++)
                finishRow?.Invoke(band, row);
            strips[band.Index].ForwardRows(plane, top);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void FilterColumns(Band band)
    {
        int blocks = Blocks(workspace.Columns);
        for (int block = blocks * band.Index / strips.Length; block < blocks * (band.Index + 1) / strips.Length; block++)
        {
            gain!.ApplyAndConjugate(strips[band.Index].ForwardColumns(plane, block), block);
            strips[band.Index].InverseColumns(plane, block);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void InverseRows(Band band)
    {
        for (int top = band.First; top < band.End; top += StripTransforms<TV>.Height)
            strips[band.Index].InverseRows(plane, top);
    }
}
