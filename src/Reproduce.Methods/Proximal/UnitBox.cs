using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>Equation 21: the projection onto [0, 1].</summary>
internal readonly struct UnitBox<TV> : IProximal<TV>
    where TV : unmanaged, ILanes<TV>
{
    // The native minimum and maximum return their second argument for a NaN, so a divergence is not clipped away.
    [MethodImpl(Jit.Inline)]
    public TV At(TV y, nint j) => TV.Min(TV.Of(1), TV.Max(default, y));
}
