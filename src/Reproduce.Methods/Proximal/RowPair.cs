using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>Two neighbouring rows. Group shrinkage takes them together, since they share most of their sums.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct RowPair<TV>(Line<TV> upper, Line<TV> lower)
    where TV : unmanaged, ILanes<TV>
{
    public readonly Line<TV> Upper = upper;
    public readonly Line<TV> Lower = lower;

    /// <summary>Two new lines.</summary>
    public RowPair(Workspace<TV> workspace, int halo = 0)
        : this(workspace.Line(halo), workspace.Line(halo)) { }

    /// <summary>A row of a plane and the one below it, counted periodically.</summary>
    [MethodImpl(Jit.Inline)]
    public RowPair(Plane<TV> plane, int row)
        : this(plane.Wrapped(row), plane.Wrapped(row + 1)) { }
}
