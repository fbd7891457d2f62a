using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Iteration;

/// <summary>
/// One constraint Z = KF of a fused solver, with its scaled multiplier U = V/λ. The step U ← U + γ(KF − Z) is taken in
/// two halves: −γZ when Z is found, and γ·KF when the next iteration has KF at hand anyway. So Z needs no plane, and
/// the step no pass.
/// </summary>
internal sealed class Split<TV>(Workspace<TV> workspace, double gamma, bool keepsZ = false)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>U is <see cref="Multiplier"/> + deferredStep·KF.</summary>
    private double deferredStep;

    public Plane<TV> Multiplier { get; } = workspace.Plane();

    /// <summary>The last Z, for those who asked for it to be kept.</summary>
    public Plane<TV>? Z { get; } = keepsZ ? workspace.Plane() : null;

    /// <summary>KF + U, from a row of <see cref="Multiplier"/> or a copy of one.</summary>
    public Line<TV> Argument(Line<TV> kf, Line<TV> multiplier, Line<TV> destination) =>
        Lines<TV>.Combine(1 + deferredStep, kf, 1, multiplier, destination);

    /// <summary>Z = prox(KF + U) on one row. Writes Z − U, which the F-step pulls KF towards.</summary>
    [MethodImpl(Jit.Kernel)]
    public Line<TV> Update<TProximal>(int row, Line<TV> kf, TProximal proximal, Line<TV> target)
        where TProximal : struct, IProximal<TV>
    {
        TProximal prox = proximal;
        Line<TV> multiplier = Multiplier[row];
        Line<TV> kept = Z.HasValue ? Z.Value[row] : target;
        TV deferred = TV.Of(deferredStep);
        TV step = TV.Of(-gamma);
        for (nint j = 0, count = kf.Vectors; j < count; j++)
        {
            TV u = TV.MulAdd(deferred, kf[j], multiplier.Streamed(j));
            TV z = prox.At(kf[j] + u, j);
            multiplier[j] = TV.MulAdd(step, z, u);
            kept[j] = z;
            target.Streamed(j) = z - u;
        }

        return target;
    }

    /// <summary>
    /// <see cref="Update"/> for this constraint and <paramref name="other"/> at once, where the pair of their arguments
    /// is shrunk by its length. Each row holds KF, and is overwritten with Z − U.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void UpdatePair(Split<TV> other, int row, double threshold, Line<TV> own, Line<TV> others)
    {
        Line<TV> multiplier1 = Multiplier[row];
        Line<TV> multiplier2 = other.Multiplier[row];
        TV deferred = TV.Of(deferredStep);
        TV step = TV.Of(-gamma);
        for (nint j = 0, count = own.Vectors; j < count; j++)
        {
            TV u1 = TV.MulAdd(deferred, own[j], multiplier1.Streamed(j));
            TV u2 = TV.MulAdd(deferred, others[j], multiplier2.Streamed(j));
            TV y1 = own[j] + u1;
            TV y2 = others[j] + u2;
            TV factor = PairShrink<TV>.Factor(y1, y2, TV.Of(threshold));
            multiplier1[j] = TV.MulAdd(step, factor * y1, u1);
            multiplier2[j] = TV.MulAdd(step, factor * y2, u2);
            own[j] = TV.MulAdd(factor, y1, -u1);
            others[j] = TV.MulAdd(factor, y2, -u2);
        }
    }

    /// <summary>U ← U + γ(KF − Z), once F is new.</summary>
    public void Ascend() => deferredStep = gamma;

    /// <summary>Says that <see cref="Multiplier"/> has been brought wholly up to date from outside.</summary>
    public void MarkComplete() => deferredStep = 0;
}
