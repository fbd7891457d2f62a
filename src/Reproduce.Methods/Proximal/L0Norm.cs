using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>
/// The steps for ‖o·z‖₀ written as the least Σ(1 − v) over 0 ≤ v ≤ 1 with v·o·|z| = 0 (Yuan and Ghanem, 2015). That
/// constraint has the multiplier π and the penalty ρ.
/// </summary>
internal static class L0Norm<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>The mask o: not black and not white. The margin of an open boundary has G = 0, so it is out.</summary>
    [MethodImpl(Jit.Inline)]
    public static TV Counted(TV g) => TV.Differs(g, default) & TV.Differs(g, TV.Of(1));

    /// <summary>|z| = max(|q| − π·o·v, 0) / (α + ρ·o·v²), where α is the penalty on z = HF − G.</summary>
    [MethodImpl(Jit.Inline)]
    public static TV Shrink(TV q, TV ov, TV pi, TV alpha, TV rho) =>
        TV.Max(default, TV.Abs(q) - pi * ov) / TV.MulAdd(rho * ov, ov, alpha);

    /// <summary>v = clip((1 − πa) / (ρa²)) with a = o·|z|. A tiny divisor in place of 0 gives v = 1.</summary>
    [MethodImpl(Jit.Inline)]
    public static TV Switch(TV a, TV pi, TV rho)
    {
        TV divisor = TV.MulAdd(rho * a, a, TV.Of(1e-300));
        return TV.Min(TV.Max(TV.Of(1) - pi * a, default), divisor) / divisor;
    }
}
