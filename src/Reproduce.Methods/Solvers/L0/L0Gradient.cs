using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Solvers.L0;

/// <summary>
/// The TV side of L0TV: w = DF with multiplier ξ. Its differences do not wrap: the last column of Dh F and the last row
/// of Dv F are zero.
/// </summary>
internal sealed class L0Gradient<TV>(Workspace<TV> workspace, Settings settings)
    where TV : unmanaged, ILanes<TV>
{
    private readonly double lambda = settings.Real("lambda");
    private readonly double gamma = settings.Real("gamma");
    private readonly Plane<TV> w1Plane = workspace.Plane();
    private readonly Plane<TV> w2Plane = workspace.Plane();
    private readonly Plane<TV> xi1Plane = workspace.Plane();
    private readonly Plane<TV> xi2Plane = workspace.Plane();
    private readonly Line<TV> allButLast = workspace.Mask(0, workspace.Columns - 1);
    private readonly double[] acrossResiduals = new double[workspace.Rows];
    private readonly double[] downResiduals = new double[workspace.Rows];

    public double Beta { get; set; } = settings.Real("beta");

    /// <summary>r₂ = ‖Dh F − w₁‖ + ‖Dv F − w₂‖ at the last ascent.</summary>
    public double Residual => Math.Sqrt(RowSums.Total(acrossResiduals)) + Math.Sqrt(RowSums.Total(downResiduals));

    /// <summary>
    /// The ascent updates ξ for the new F. The descent finds w = shrink(DF + ξ/β, λ/β) and writes ξ + β(DF − w).
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Update(int row, Plane<TV> f, bool ascends, bool descends, Line<TV> across, Line<TV> down)
    {
        Line<TV> here = f[row];
        Line<TV> right = here.Shifted(1);
        Line<TV> below = f[Math.Min(row + 1, f.Rows - 1)];
        Line<TV> live = workspace.Live;
        Line<TV> inner = allButLast;
        Line<TV> w1s = w1Plane[row];
        Line<TV> w2s = w2Plane[row];
        Line<TV> xi1s = xi1Plane[row];
        Line<TV> xi2s = xi2Plane[row];
        TV beta = TV.Of(Beta);
        TV inverseBeta = TV.Of(1 / Beta);
        TV threshold = TV.Of(lambda / Beta);
        TV xiStep = TV.Of(ascends ? gamma * Beta : 0);
        TV residual1 = default;
        TV residual2 = default;
        for (nint j = 0, count = here.Vectors; j < count; j++)
        {
            TV dh = (right[j] - here[j]) & inner[j];
            TV dv = (below[j] - here[j]) & live[j];
            TV gap1 = dh - w1s.Streamed(j);
            TV gap2 = dv - w2s.Streamed(j);
            TV xi1 = TV.MulAdd(xiStep, gap1, xi1s.Streamed(j));
            TV xi2 = TV.MulAdd(xiStep, gap2, xi2s.Streamed(j));
            xi1s[j] = xi1;
            xi2s[j] = xi2;
            residual1 = TV.MulAdd(gap1, gap1, residual1);
            residual2 = TV.MulAdd(gap2, gap2, residual2);
            if (!descends)
                continue;

            TV y1 = TV.MulAdd(inverseBeta, xi1, dh);
            TV y2 = TV.MulAdd(inverseBeta, xi2, dv);
            TV factor = PairShrink<TV>.Factor(y1, y2, threshold);
            TV w1 = factor * y1;
            TV w2 = factor * y2;
            w1s[j] = w1;
            w2s[j] = w2;
            across[j] = TV.MulAdd(beta, dh - w1, xi1);
            down[j] = TV.MulAdd(beta, dv - w2, xi2);
        }

        acrossResiduals[row] = TV.Sum(residual1);
        downResiduals[row] = TV.Sum(residual2);
    }
}
