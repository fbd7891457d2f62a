using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Iteration;

/// <summary>
/// One ADMM constraint Z = KF with its scaled multiplier U = V/λ. Equation 26, U ← U − γZ + γ·KF, is done in two halves:
/// −γZ when Z is found, and γ·KF when the next iteration has KF at hand anyway. So Z needs no plane and the update no pass.
/// </summary>
internal sealed class Split<TV>(Workspace<TV> workspace, double gamma, bool keepsZ = false)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>The weight of KF that <see cref="Multiplier"/> still lacks.</summary>
    private double owed;

    public Plane<TV> Multiplier { get; } = workspace.Plane();

    /// <summary>The last Z, for those who asked for it to be kept.</summary>
    public Plane<TV>? Z { get; } = keepsZ ? workspace.Plane() : null;

    /// <summary>KF + U, the argument of the proximal operator, from a row of <see cref="Multiplier"/> or a copy of one.</summary>
    public Line<TV> Argument(Line<TV> kf, Line<TV> multiplier, Line<TV> destination) =>
        Lines<TV>.Combine(1 + owed, kf, 1, multiplier, destination);

    /// <summary>Z = prox(KF + U) on one row. Writes Z − U, which the F-step pulls KF towards.</summary>
    [MethodImpl(Jit.Kernel)]
    public Line<TV> Update<TProximal>(int row, Line<TV> kf, TProximal proximal, Line<TV> target)
        where TProximal : struct, IProximal<TV>
    {
        TProximal prox = proximal;
        Line<TV> multiplier = Multiplier[row], kept = Z.HasValue ? Z.Value[row] : target;
        TV lacking = TV.Of(owed), step = TV.Of(-gamma);
        for (nint j = 0, count = kf.Vectors; j < count; j++)
        {
            TV u = TV.MulAdd(lacking, kf[j], multiplier[j]), z = prox.At(kf[j] + u, j);
            multiplier[j] = TV.MulAdd(step, z, u);
            kept[j] = z;
            target[j] = z - u;
        }

        return target;
    }

    /// <summary>Equation 26, once F is new.</summary>
    public void Ascend() => owed = gamma;

    /// <summary>Says that <see cref="Multiplier"/> has been brought wholly up to date from outside.</summary>
    public void MarkComplete() => owed = 0;
}
