using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>
/// A data term on one row: G + shrink(y − G) where the camera saw the pixel, and y itself in the unseen margin.
/// </summary>
internal readonly struct Fidelity<TV>(LpShrink<TV> shrink, Line<TV> observed, Line<TV> seen) : IProximal<TV>
    where TV : unmanaged, ILanes<TV>
{
    [MethodImpl(Jit.Inline)]
    public TV At(TV y, nint j) => TV.Select(seen[j], observed[j] + shrink.At(y - observed.Streamed(j), j), y);
}
