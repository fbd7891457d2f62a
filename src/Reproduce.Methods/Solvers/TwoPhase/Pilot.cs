using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>The first stage: ADMM for φ(Dh F) + φ(Dv F) + μ/2·‖M(HF − G)‖² over the box, where M keeps the trusted pixels.</summary>
internal sealed class Pilot<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const double Gamma = 1.618;

    private readonly Canvas<TV> canvas;
    private readonly Evidence<TV> evidence;
    private readonly GroupedGradient<TV> z1, z2;
    private readonly Split<TV> w, t;
    private readonly BlurOperator<TV> blur;
    private readonly DifferenceAdjoint<TV> gradients;
    private readonly NormalEquations<TV> equations;
    private readonly Line<TV>[] scratch;
    private readonly Action<Band> updateBand;
    private readonly double lambda1, lambda2, lambda3;
    private Plane<TV> f;

    public Pilot(Canvas<TV> canvas, Evidence<TV> evidence, BlurOperator<TV> blur)
    {
        (this.canvas, this.evidence, this.blur) = (canvas, evidence, blur);
        Workspace<TV> workspace = canvas.Workspace;

        // A large λ₂ would pin the untrusted pixels of HF where they are, so it stops growing with μ.
        lambda1 = 0.8 / evidence.Slope;
        (lambda2, lambda3) = (Math.Min(Mu / 25, 200 * lambda1), 3 * lambda1);
        var groups = new GroupSettings(Size: 3, Steps: 4);
        z1 = new(workspace, Direction.Across, groups, 1 / lambda1, new(workspace, Gamma));
        z2 = new(workspace, Direction.Down, groups, 1 / lambda1, new(workspace, Gamma));
        (w, t, gradients) = (new(workspace, Gamma), new(workspace, Gamma), new(workspace));
        equations = new(workspace, canvas.Problem.Kernel, lambda1 / lambda2, lambda3 / lambda2);
        (scratch, updateBand) = (workspace.LinePerBand(), UpdateBand);
    }

    /// <summary>Planes that the second stage may take over.</summary>
    public Plane<TV>[] Leftovers => [z1.Split.Multiplier, z2.Split.Multiplier, w.Multiplier, t.Multiplier, equations.Rest, equations.Data];

    /// <summary>Proportional to the weight that Gaussian noise and a Laplace prior of the scene's slope would give.</summary>
    private double Mu => 67 * evidence.Slope / (evidence.Sigma * evidence.Sigma);

    public Plane<TV> Advance(Plane<TV> estimate)
    {
        f = estimate;
        z1.Load(f, canvas.Observed, w.Multiplier, equations.Data);
        z2.Load(f, t.Multiplier, equations.Rest, evidence.Trust);
        blur.Load(f);
        canvas.Workspace.ForEachBand(updateBand);
        gradients.JoinBands(equations.Rest);
        foreach (Split<TV> split in (ReadOnlySpan<Split<TV>>)[z1.Split, z2.Split, w, t])
            split.Ascend();
        return equations.Solve(f);
    }

    [MethodImpl(Jit.Kernel)]
    private void UpdateBand(Band band)
    {
        double share = Mu / (Mu + lambda2);
        for (int row = band.First; row < band.End; row++)
        {
            z1.Update(band, row, gradients.Across(band));
            z2.Update(band, row, gradients.Down(band));
            w.Update(
                row,
                blur.Row(band, row, scratch[band.Index]),
                new LeastSquares(share, canvas.Observed[row], evidence.Trust[row]),
                equations.Data[row]
            );
            gradients.Write(
                band,
                row,
                lambda1 / lambda2,
                lambda3 / lambda2,
                t.Update(row, f[row], default(UnitBox<TV>), scratch[band.Index]),
                equations.Rest
            );
        }
    }

    /// <summary>Moves a trusted pixel the share μ/(μ + λ₂) of the way to G.</summary>
    private readonly struct LeastSquares(double share, Line<TV> observed, Line<TV> trust) : IProximal<TV>
    {
        [MethodImpl(Jit.Inline)]
        public TV At(TV y, nint j) => TV.MulAdd(TV.Of(share) * trust[j], observed[j] - y, y);
    }
}
