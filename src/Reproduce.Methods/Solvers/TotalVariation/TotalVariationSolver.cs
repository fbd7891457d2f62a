using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Solvers.TotalVariation;

/// <summary>
/// TV-L1 by ADMM, as in FTVd 4.1, with multipliers scaled by their penalties. It takes the steps of the same model on
/// the toolkit, in fewer loops and with less memory.
/// </summary>
internal sealed class TotalVariationSolver<TV> : ConvergingSolver<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly bool isotropic;
    private readonly double beta1;
    private readonly double beta2;
    private readonly Splitting<TV> splitting;
    private readonly Split<TV> z1;
    private readonly Split<TV> z2;
    private readonly Split<TV> w;
    private readonly LpShrink<TV> softGradient;
    private readonly LpShrink<TV> softData;
    private readonly BlurOperator<TV> blur;
    private readonly DifferenceAdjoint<TV> gradients;
    private readonly NormalEquations<TV> equations;
    private readonly EstimateChange<TV> stoppingTest;
    private readonly Line<TV>[] scratch;
    private readonly Action<Band> sweep;

    public TotalVariationSolver(Canvas<TV> canvas, Settings settings, bool isotropic)
        : base(settings.Real("tolerance"))
    {
        this.canvas = canvas;
        this.isotropic = isotropic;
        Workspace<TV> workspace = canvas.Workspace;
        beta1 = settings.Real("beta1");
        beta2 = settings.Real("beta2");
        splitting = new(workspace, settings.Real("gamma"));
        z1 = splitting.Add();
        z2 = splitting.Add();
        w = splitting.Add();
        softGradient = new(1 / beta1, p: 1);
        softData = new(settings.Real("mu") / beta2, p: 1);
        blur = new(workspace, canvas.Problem.Kernel);
        gradients = new(workspace);
        equations = new(workspace, canvas.Problem.Kernel, beta1 / beta2, identityWeight: 0);
        stoppingTest = new(canvas, Tolerance);
        scratch = workspace.LinePerBand();
        sweep = Sweep;
        Estimate = canvas.Place(canvas.Problem.Observed);
    }

    public override Progress Examine()
    {
        blur.Load(Estimate);
        canvas.Workspace.ForEachBand(sweep);
        gradients.JoinBands(equations.Rest);
        return stoppingTest.Judge();
    }

    protected override void Step()
    {
        // (β₁DᵀD + β₂HᵀH) F = β₁Dᵀ(Z − U) + β₂Hᵀ(G + W − U).
        Estimate = equations.Solve(Estimate);
        splitting.UpdateMultipliers();
    }

    [MethodImpl(Jit.Kernel)]
    private void Sweep(Band band)
    {
        for (int row = band.First; row < band.End; row++)
        {
            // The right side takes the place of the previous F, so that is measured first.
            stoppingTest.Measure(row, Estimate, previous: equations.Rest);
            UpdateGradient(band, row);
            gradients.Write(band, row, beta1 / beta2, restWeight: 0, Estimate[row], equations.Rest);

            // W = soft(HF − G + U, μ/β₂), held as G + W.
            Line<TV> hf = blur.Row(band, row, scratch[band.Index]);
            w.Update(row, hf, new Fidelity<TV>(softData, canvas.Observed[row], canvas.Seen(row)), equations.Data[row]);
        }
    }

    /// <summary>Z = shrink(DF + U, 1/β₁), on the pair or on each component.</summary>
    [MethodImpl(Jit.Kernel)]
    private void UpdateGradient(Band band, int row)
    {
        Line<TV> dh = Differences<TV>.Row(Direction.Across, Estimate, row, gradients.Across(band));
        Line<TV> dv = Differences<TV>.Row(Direction.Down, Estimate, row, gradients.Down(band));
        if (isotropic)
        {
            z1.UpdatePair(z2, row, 1 / beta1, dh, dv);
        }
        else
        {
            z1.Update(row, dh, softGradient, target: dh);
            z2.Update(row, dv, softGradient, target: dv);
        }
    }
}
