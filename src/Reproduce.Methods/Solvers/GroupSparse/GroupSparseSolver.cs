using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Solvers.GroupSparse;

/// <summary>The paper's Algorithm 2, and with <see cref="Acceleration{TV}"/> its Algorithm 3. Multipliers are scaled: Uᵢ = Vᵢ/λ.</summary>
internal sealed class GroupSparseSolver<TV> : ConvergingSolver<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly double mu, lambda1, lambda2, lambda3;
    private readonly bool measures;
    private readonly GroupedGradient<TV> z1, z2;
    private readonly Split<TV> w, t;
    private readonly Split<TV>[] splits;
    private readonly LpShrink<TV> shrink;
    private readonly BlurOperator<TV> blur;
    private readonly DifferenceAdjoint<TV> gradients;
    private readonly NormalEquations<TV> equations;
    private readonly Acceleration<TV>? acceleration;
    private readonly Line<TV>[] scratch;
    private readonly double[] misfits;
    private readonly Action<Band> updateBand;
    private double previousObjective = double.NaN;

    public GroupSparseSolver(Canvas<TV> canvas, Settings settings, double p)
        : base(settings.Real("tolerance"))
    {
        this.canvas = canvas;
        mu = settings.Real("mu");
        measures = Tolerance > 0 || canvas.Problem.ObjectiveObserver is not null;
        (lambda1, lambda2, lambda3) = (settings.Real("lambda1"), settings.Real("lambda2"), settings.Real("lambda3"));
        Workspace<TV> workspace = canvas.Workspace;
        var groups = new GroupSettings(settings.Whole("k"), settings.Whole("mm_steps"), settings.Real("epsilon"));
        bool fast = settings.Flag("fast");
        splits = [.. Enumerable.Range(0, 4).Select(_ => new Split<TV>(workspace, settings.Real("gamma"), keepsZ: fast))];
        z1 = new(workspace, Direction.Across, groups, 1 / lambda1, splits[0], measures);
        z2 = new(workspace, Direction.Down, groups, 1 / lambda1, splits[1], measures);
        (w, t) = (splits[2], splits[3]);
        shrink = new(mu / lambda2, p);
        blur = new(workspace, canvas.Problem.Kernel);
        gradients = new(workspace);
        equations = new(workspace, canvas.Problem.Kernel, lambda1 / lambda2, lambda3 / lambda2);
        (scratch, misfits, updateBand) = (workspace.LinePerBand(), new double[workspace.Rows], UpdateBand);
        Estimate = canvas.Place(canvas.Problem.Observed);
        acceleration = fast ? new(workspace, splits, [lambda1, lambda1, lambda2, lambda3], blur, Estimate, settings) : null;
    }

    public override Progress Examine()
    {
        // Steps 1 to 3 share one pass over the rows, which also measures the objective of the current F.
        z1.Load(Estimate, canvas.Observed, w.Multiplier, equations.Data);
        z2.Load(Estimate, t.Multiplier, equations.Rest);
        blur.Load(Estimate);
        canvas.Workspace.ForEachBand(updateBand);
        return ObjectiveHasSettled() ? Progress.Settled : Progress.Moving;
    }

    protected override void Step()
    {
        // Step 4: F = ℱ⁻¹(rhs / lhs), equations 23 to 25.
        gradients.JoinBands(equations.Rest);
        Estimate = equations.Solve(Estimate);

        // Step 5: the multipliers, equation 26.
        foreach (Split<TV> split in splits)
            split.Ascend();
        acceleration?.Extrapolate(Estimate);
    }

    [MethodImpl(Jit.Kernel)]
    private void UpdateBand(Band band)
    {
        for (int row = band.First; row < band.End; row++)
        {
            // Step 1: Zᵢ = prox(DᵢF + Uᵢ, 1/λ₁), equation 14.
            z1.Update(band, row, gradients.Across(band));
            z2.Update(band, row, gradients.Down(band));

            // Step 2: W = shrinkₚ(HF − G + U₃, μ/λ₂), equation 18, held as G + W.
            Line<TV> hf = blur.Row(band, row, scratch[band.Index]), g = canvas.Observed[row];
            w.Update(row, hf, new Fidelity<TV>(shrink, g, canvas.Seen(row)), equations.Data[row]);
            if (measures)
                misfits[row] = shrink.Penalty(hf, g, canvas.Seen(row));

            // Step 3: T = clip(F + U₄), equation 20.
            Line<TV> boxed = t.Update(row, Estimate[row], default(UnitBox<TV>), scratch[band.Index]);

            // Equation 24 over λ₂: (λ₁·ΣDᵢᵀ(Zᵢ − Uᵢ) + λ₃·(T − U₄)) / λ₂. The solve adds Hᵀ(G + W − U₃).
            gradients.Write(band, row, lambda1 / lambda2, lambda3 / lambda2, boxed, equations.Rest);
        }
    }

    private bool ObjectiveHasSettled()
    {
        double objective = z1.Penalty + z2.Penalty + mu * RowSums.Total(misfits), previous = previousObjective;
        previousObjective = objective;
        Objective = measures ? objective : null;
        return Math.Abs(objective - previous) < Tolerance * previous;
    }
}
