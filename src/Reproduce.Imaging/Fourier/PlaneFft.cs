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
    private readonly Action<Band> forwardRows;
    private readonly Action<Band> filterColumns;
    private readonly Action<Band> inverseRows;
    private Plane<TV> plane;
    private Gain<TV>? gain;
    private Action<Band, int>? finishRow;

    public PlaneFft(Workspace<TV> workspace)
    {
        this.workspace = workspace;
        strips = [.. workspace.Bands.Select(_ => new StripTransforms<TV>(workspace))];
        forwardRows = ForwardRows;
        filterColumns = FilterColumns;
        inverseRows = InverseRows;
    }

    /// <summary>How many vectors the frequencies of one row's half spectrum fill.</summary>
    public static int Blocks(int columns) => columns / 2 / TV.Count + 1;

    /// <summary>
    /// target ← ℱ⁻¹(response · ℱ target). <paramref name="finish"/> may add to each row just before it is transformed,
    /// which saves a trip through memory.
    /// </summary>
    public void Filter(Plane<TV> target, Gain<TV> response, Action<Band, int>? finish = null)
    {
        TransformRows(target, finish);
        gain = response;
        workspace.ForEachBand(filterColumns);
        InvertRows(target);
    }

    /// <summary>The first of a filter's three passes.</summary>
    public void TransformRows(Plane<TV> target, Action<Band, int>? finish = null)
    {
        plane = target;
        finishRow = finish;
        workspace.ForEachBand(forwardRows);
    }

    /// <summary>The last of a filter's three passes.</summary>
    public void InvertRows(Plane<TV> target)
    {
        plane = target;
        workspace.ForEachBand(inverseRows);
    }

    /// <summary>The transforms that a band's thread uses.</summary>
    public StripTransforms<TV> StripsOf(Band band) => strips[band.Index];

    /// <summary>Where a thread's share of the blocks begins; it ends where the next thread's begins.</summary>
    public int FirstBlock(int thread) => Blocks(workspace.Columns) * thread / strips.Length;

    /// <summary>The unscaled half spectrum, rows by columns / 2 + 1. It overwrites <paramref name="source"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public Complex[,] Forward(Plane<TV> source)
    {
        TransformRows(source);
        int frequencies = workspace.Columns / 2 + 1;
        var spectrum = new Complex[workspace.Rows, frequencies];
        for (int block = 0; block < Blocks(workspace.Columns); block++)
        {
            var values = (double*)strips[0].ForwardColumns(source, block);
            int first = block * TV.Count;
            int lanes = Math.Min(TV.Count, frequencies - first);
            for (int k = 0; k < workspace.Rows; k++, values += 2 * TV.Count)
            {
                for (int lane = 0; lane < lanes; lane++)
                    spectrum[k, first + lane] = new(0.5 * values[lane], 0.5 * values[TV.Count + lane]);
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
        int end = FirstBlock(band.Index + 1);
        for (int block = FirstBlock(band.Index); block < end; block++)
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
