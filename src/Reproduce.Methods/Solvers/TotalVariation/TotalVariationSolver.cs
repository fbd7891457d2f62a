using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Solvers.TotalVariation;

/// <summary>TV-L1 by ADMM, as in FTVd 4.1. Multipliers are scaled by their penalties.</summary>
internal sealed class TotalVariationSolver<TV> : ConvergingSolver<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly bool isotropic;
    private readonly double beta1, beta2;
    private readonly Split<TV> z1, z2, w;
    private readonly LpShrink<TV> softGradient, softData;
    private readonly BlurOperator<TV> blur;
    private readonly DifferenceAdjoint<TV> gradients;
    private readonly NormalEquations<TV> equations;
    private readonly Line<TV>[] first, second;
    private readonly double[] changes, energies;
    private readonly Action<Band> updateBand;
    private bool hasMoved;

    public TotalVariationSolver(Canvas<TV> canvas, Settings settings, bool isotropic)
        : base(settings.Real("tolerance"))
    {
        (this.canvas, this.isotropic) = (canvas, isotropic);
        (beta1, beta2) = (settings.Real("beta1"), settings.Real("beta2"));
        Workspace<TV> workspace = canvas.Workspace;
        double gamma = settings.Real("gamma");
        (z1, z2, w) = (new(workspace, gamma), new(workspace, gamma), new(workspace, gamma));
        (softGradient, softData) = (new(1 / beta1, p: 1), new(settings.Real("mu") / beta2, p: 1));
        blur = new(workspace, canvas.Problem.Kernel);
        gradients = new(workspace);
        equations = new(workspace, canvas.Problem.Kernel, beta1 / beta2, identityWeight: 0);
        (first, second, updateBand) = (workspace.LinePerBand(), workspace.LinePerBand(), UpdateBand);
        (changes, energies) = (new double[workspace.Rows], new double[workspace.Rows]);
        Estimate = canvas.Place(canvas.Problem.Observed);
    }

    public override Progress Examine()
    {
        blur.Load(Estimate);
        canvas.Workspace.ForEachBand(updateBand);
        if (hasMoved && Math.Sqrt(RowSums.Total(changes)) < Tolerance * Math.Sqrt(RowSums.Total(energies)))
            return Progress.Settled;
        return Progress.Moving;
    }

    protected override void Step()
    {
        gradients.JoinBands(equations.Rest);
        Estimate = equations.Solve(Estimate);
        z1.Ascend();
        z2.Ascend();
        w.Ascend();
        hasMoved = true;
    }

    [MethodImpl(Jit.Kernel)]
    private void UpdateBand(Band band)
    {
        Line<TV> across = gradients.Across(band), down = gradients.Down(band);
        for (int row = band.First; row < band.End; row++)
        {
            // ‖F − F_old‖ and ‖F‖, before F_old is overwritten.
            changes[row] = Lines<TV>.SquaredDistance(Estimate[row], equations.Rest[row], canvas.Seen(row));
            energies[row] = Lines<TV>.Dot(Estimate[row], Estimate[row], canvas.Seen(row));

            // Z = shrink(DF + U, 1/β₁), on the pair or on each component.
            Line<TV> dh = Differences<TV>.Row(Direction.Across, Estimate, row, first[band.Index]);
            Line<TV> dv = Differences<TV>.Row(Direction.Down, Estimate, row, second[band.Index]);
            if (isotropic)
            {
                PairShrink<TV>.Apply(1 / beta1, z1.Argument(dh, z1.Multiplier[row], across), z2.Argument(dv, z2.Multiplier[row], down));
                z1.Update(row, dh, new Precomputed<TV>(across), across);
                z2.Update(row, dv, new Precomputed<TV>(down), down);
            }
            else
            {
                z1.Update(row, dh, softGradient, across);
                z2.Update(row, dv, softGradient, down);
            }

            // W = soft(HF − G + U, μ/β₂), held as G + W.
            w.Update(
                row,
                blur.Row(band, row, first[band.Index]),
                new Fidelity<TV>(softData, canvas.Observed[row], canvas.Seen(row)),
                equations.Data[row]
            );
            gradients.Write(band, row, beta1 / beta2, restWeight: 0, Estimate[row], equations.Rest);
        }
    }
}
