using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Solvers.L0;

/// <summary>Proximal ADMM for L0TV. F takes one projected gradient step, so there is no FFT.</summary>
internal sealed class L0Solver<TV> : ConvergingSolver<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Workspace<TV> workspace;
    private readonly double growth, blurNormSquared;
    private readonly int interval;
    private readonly L0Data<TV> data;
    private readonly L0Gradient<TV> gradient;
    private readonly BlurOperator<TV> blur, adjoint;
    private readonly DifferenceAdjoint<TV> differences;
    private readonly Line<TV>[] scratch;
    private readonly Action<Band> sweep, step;
    private Plane<TV> next;
    private int iterations;
    private bool ascends, descends;

    public L0Solver(Canvas<TV> canvas, Settings settings)
        : base(settings.Real("tolerance"))
    {
        workspace = canvas.Workspace;
        (growth, interval) = (settings.Real("growth"), settings.Whole("growth_interval"));
        (data, gradient) = (new(canvas, settings), new(workspace, settings));
        Kernel kernel = canvas.Problem.Kernel;
        (blur, adjoint, differences) = (new(workspace, kernel), new(workspace, kernel, adjoint: true), new(workspace));
        blurNormSquared = Math.Pow(Norm(kernel), 2);
        (scratch, sweep, step) = (workspace.LinePerBand(), Sweep, Descend);
        (Estimate, next) = (canvas.Place(canvas.Problem.Observed), workspace.Plane());
    }

    private double StepLength => 1 / (8 * gradient.Beta + data.Alpha * blurNormSquared);

    public override Progress Examine()
    {
        // The last iteration's multiplier update needs HF and DF, as this one's z and w do. They share a pass unless a penalty changes between them.
        bool grows = iterations > 0 && iterations % interval == 0;
        double r3 = data.Complementarity;
        blur.Load(Estimate);
        (ascends, descends) = (iterations > 0, !grows);
        workspace.ForEachBand(sweep);
        double r1 = data.Residual, r2 = gradient.Residual;
        if (iterations > interval && r1 + r2 + r3 < Tolerance)
            return Progress.Settled;
        if (grows)
        {
            data.Alpha *= r1 > r2 && r1 > r3 ? growth : 1;
            gradient.Beta *= r2 > r1 && r2 > r3 ? growth : 1;
            data.Rho *= r3 > r1 && r3 > r2 ? growth : 1;
            (ascends, descends) = (false, true);
            workspace.ForEachBand(sweep);
        }

        return Progress.Moving;
    }

    protected override void Step()
    {
        // F ← clip(F − (Hᵀ[ζ + α(r − z)] + Dᵀ[ξ + β(DF − w)]) / (8β + α‖H‖²)).
        differences.JoinBands(next);
        adjoint.Load(data.Pull);
        workspace.ForEachBand(step);
        (Estimate, next) = (next, Estimate);
        iterations++;
    }

    [MethodImpl(Jit.Kernel)]
    private void Sweep(Band band)
    {
        for (int row = band.First; row < band.End; row++)
        {
            data.Update(row, blur.Row(band, row, scratch[band.Index]), ascends, descends);
            gradient.Update(row, Estimate, ascends, descends, differences.Across(band), differences.Down(band));
            if (descends)
                differences.Write(band, row, -StepLength, 1, Estimate[row], next);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Descend(Band band)
    {
        TV length = TV.Of(-StepLength);
        for (int row = band.First; row < band.End; row++)
        {
            Line<TV> pull = adjoint.Row(band, row, scratch[band.Index]), f = next[row];
            for (nint j = 0, count = f.Vectors; j < count; j++)
                f[j] = default(UnitBox<TV>).At(TV.MulAdd(length, pull[j], f[j]), j);
        }
    }

    /// <summary>‖H‖, the largest gain at any frequency; with no negative tap, that is the sum of the taps.</summary>
    private double Norm(Kernel kernel)
    {
        double[] taps = kernel.Weights.Pixels.ToArray();
        return taps.Min() >= 0
            ? taps.Sum()
            : Fft.Transfer(kernel, workspace.Rows, workspace.Columns).Cast<System.Numerics.Complex>().Max(gain => gain.Magnitude);
    }
}
