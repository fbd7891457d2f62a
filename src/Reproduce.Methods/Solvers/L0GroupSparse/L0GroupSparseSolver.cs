using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Solvers.L0GroupSparse;

/// <summary>ADMM for L0-OGSTV, with one penalty β and steps of length 1. The multipliers ξ and ζ are over β.</summary>
internal sealed class L0GroupSparseSolver<TV> : ConvergingSolver<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly double beta;
    private readonly Splitting<TV> splitting;
    private readonly GroupSparseTv<TV> z;
    private readonly Split<TV> y;
    private readonly Plane<TV> v;
    private readonly Plane<TV> pi;
    private readonly BlurOperator<TV> blur;
    private readonly NormalEquations<TV> equations;
    private readonly EstimateChange<TV> stoppingTest;
    private readonly Line<TV>[] scratch;
    private readonly Action<Band> sweep;

    public L0GroupSparseSolver(Canvas<TV> canvas, Settings settings)
        : base(settings.Real("tolerance"))
    {
        this.canvas = canvas;
        Workspace<TV> workspace = canvas.Workspace;
        beta = settings.Real("beta");
        GroupSettings groups = IterativeMethod.GroupsOf(settings);
        stoppingTest = new(canvas, Tolerance);
        scratch = workspace.LinePerBand();
        sweep = Sweep;

        blur = new(workspace, canvas.Problem.Kernel);
        equations = new(workspace, canvas.Problem.Kernel, gradientWeight: 1, identityWeight: 0);
        splitting = new(workspace, gamma: 1);
        z = new(canvas, splitting, equations, groups, threshold: settings.Real("lambda") / beta);
        y = splitting.Add();
        v = splitting.AddVariable(start: 1);
        pi = splitting.AddVariable(start: 0);
        Estimate = canvas.Place(canvas.Problem.Observed);
    }

    public override Progress Examine()
    {
        z.Load(Estimate);
        blur.Load(Estimate);
        canvas.Workspace.ForEachBand(sweep);
        z.Complete();
        return stoppingTest.Judge();
    }

    protected override void Step()
    {
        // (DᵀD + HᵀH) F = Dᵀ(Z − ξ/β) + Hᵀ(G + y − ζ/β).
        Estimate = equations.Solve(Estimate);
        splitting.UpdateMultipliers();
    }

    [MethodImpl(Jit.Kernel)]
    private void Sweep(Band band)
    {
        for (int row = band.First; row < band.End; row++)
        {
            z.Update(band, row);
            Line<TV> hf = blur.Row(band, row, scratch[band.Index]);
            y.Update(row, hf, new Misfit(beta, canvas.Observed[row], v[row], pi[row]), equations.Data[row]);

            // The right side takes the place of the previous F, so that is measured first.
            stoppingTest.Measure(row, Estimate, previous: equations.Rest);
            z.WriteRightSide(band, row, weight: 1, otherWeight: 0, Estimate[row]);
        }
    }

    /// <summary>Finds y, held as G + y. It also moves v and π on, since they depend on y and not on F.</summary>
    private readonly struct Misfit(double beta, Line<TV> g, Line<TV> v, Line<TV> pi) : IProximal<TV>
    {
        [MethodImpl(Jit.Inline)]
        public TV At(TV y, nint j)
        {
            // y = sign(q)·max(|q| − π·o·v, 0) / (β + β·o·v²), with q = β(HF − G) + ζ.
            TV penalty = TV.Of(beta);
            TV o = L0Norm<TV>.Counted(g[j]);
            TV q = penalty * (y - g[j]);
            TV size = L0Norm<TV>.Shrink(q, v[j] & o, pi[j], penalty, penalty);

            // With a = o·|y|: v = clip((1 − πa) / (βa²)), and π ← π + β·v·a.
            TV a = size & o;
            TV switched = L0Norm<TV>.Switch(a, pi[j], penalty);
            v[j] = switched;
            pi[j] = TV.MulAdd(penalty, switched * a, pi[j]);
            return g[j] + TV.CopySign(size, q);
        }
    }
}
