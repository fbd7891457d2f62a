using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;

namespace Reproduce.Methods.Engine;

/// <summary>
/// The pixels o that a term counts, and the image C that it measures from: G for a data term, and otherwise zero. The
/// proximal operator of g(o·(Z − C)) is C + prox(o·(Y − C)) where o is set, and Y elsewhere.
/// </summary>
internal sealed class Region<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly bool subtractsObserved;
    private readonly Plane<TV>? mask;
    private readonly Line<TV> zeros;

    public Region(Canvas<TV> canvas, Term term)
    {
        this.canvas = canvas;
        subtractsObserved = term.SubtractsObserved;
        zeros = canvas.Workspace.Line();
        if (term.Mask is not null)
            mask = PlaceMask(term.Mask);
    }

    /// <summary>True if the term takes every pixel as it is.</summary>
    public bool IsWhole => !subtractsObserved && mask is null;

    /// <summary>o·(y − C). The destination may be <paramref name="y"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public Line<TV> Restrict(int row, Line<TV> y, Line<TV> destination)
    {
        Line<TV> centre = Centre(row);
        Line<TV> counted = Counted(row);
        for (nint j = 0, count = y.Vectors; j < count; j++)
            destination[j] = (y[j] - centre.Streamed(j)) & counted.Streamed(j);
        return destination;
    }

    /// <summary>Turns <paramref name="z"/> from prox(o·(y − C)) into the term's proximal operator at y.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Extend(int row, Line<TV> y, Line<TV> z)
    {
        Line<TV> centre = Centre(row);
        Line<TV> counted = Counted(row);
        for (nint j = 0, count = y.Vectors; j < count; j++)
            z[j] = TV.Select(counted[j], centre[j] + z[j], y[j]);
    }

    [MethodImpl(Jit.Inline)]
    private Line<TV> Centre(int row) => subtractsObserved ? canvas.Observed[row] : zeros;

    [MethodImpl(Jit.Inline)]
    private Line<TV> Counted(int row) => mask.HasValue ? mask.Value[row] : CountedWithoutMask(row);

    /// <summary>The margin of an open boundary has no data, but every other term holds there too.</summary>
    [MethodImpl(Jit.Inline)]
    private Line<TV> CountedWithoutMask(int row) => subtractsObserved ? canvas.Seen(row) : canvas.Workspace.Live;

    private Plane<TV> PlaceMask(Image image)
    {
        Plane<TV> plane = canvas.Workspace.Plane();
        for (int row = 0; row < plane.Rows; row++)
            CountedWithoutMask(row).Pixels.CopyTo(plane[row].Pixels);
        for (int row = 0; row < image.Rows; row++)
        {
            ReadOnlySpan<double> kept = image.Row(row);
            Span<double> counted = canvas.FrameRow(plane, row);
            for (int column = 0; column < kept.Length; column++)
            {
                if (kept[column] == 0)
                    counted[column] = 0;
            }
        }

        return plane;
    }
}
