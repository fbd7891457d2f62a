using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;

namespace Reproduce.Methods.Solvers.L0;

/// <summary>The data side of L0TV: z = HF − G with multiplier ζ, and the switch v, held to v·o·|z| = 0 by multiplier π.</summary>
internal sealed class L0Data<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly double gamma;
    private readonly Plane<TV> zPlane, vPlane, zetaPlane, piPlane;
    private readonly double[] residuals, products;

    public L0Data(Canvas<TV> canvas, Settings settings)
    {
        this.canvas = canvas;
        (Alpha, Rho, gamma) = (settings.Real("alpha"), settings.Real("rho"), settings.Real("gamma"));
        Workspace<TV> workspace = canvas.Workspace;
        (zPlane, vPlane, zetaPlane, piPlane, Pull) = (
            workspace.Plane(),
            workspace.Plane(),
            workspace.Plane(),
            workspace.Plane(),
            workspace.Plane()
        );
        (residuals, products) = (new double[workspace.Rows], new double[workspace.Rows]);
        for (int row = 0; row < workspace.Rows; row++)
            vPlane[row].Pixels.Fill(1);
    }

    public double Alpha { get; set; }

    public double Rho { get; set; }

    /// <summary>ζ + α(r − z), with r = HF − G.</summary>
    public Plane<TV> Pull { get; }

    /// <summary>r₁ = ‖r − z‖ at the last ascent.</summary>
    public double Residual => Math.Sqrt(RowSums.Total(residuals));

    /// <summary>r₃ = ‖v·o·z‖ at the last descent.</summary>
    public double Complementarity => Math.Sqrt(RowSums.Total(products));

    /// <summary>The ascent updates ζ for the new F. The descent finds z and v, and updates π, which does not depend on F.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Update(int row, Line<TV> hf, bool ascends, bool descends)
    {
        Line<TV> g = canvas.Observed[row], live = canvas.Workspace.Live, pull = Pull[row];
        Line<TV> zs = zPlane[row], vs = vPlane[row], zetas = zetaPlane[row], pis = piPlane[row];
        TV one = TV.Of(1),
            alpha = TV.Of(Alpha),
            rho = TV.Of(Rho),
            zetaStep = TV.Of(ascends ? gamma * Alpha : 0),
            piStep = TV.Of(gamma * Rho);
        TV residual = default, product = default;
        for (nint j = 0, count = hf.Vectors; j < count; j++)
        {
            TV r = hf[j] - g[j], gap = r - zs[j], zeta = TV.MulAdd(zetaStep, gap, zetas[j]);
            zetas[j] = zeta;
            residual += (gap * gap) & live[j];
            if (!descends)
                continue;

            // z = sign(q)·max(|q| − π·o·v, 0) / (α + ρ·o·v²). The margin of an open boundary has G = 0, so o leaves it out too.
            TV o = TV.Differs(g[j], default) & TV.Differs(g[j], one), ov = vs[j] & o, pi = pis[j], q = TV.MulAdd(alpha, r, zeta);
            TV size = TV.Max(default, TV.Abs(q) - pi * ov) / TV.MulAdd(rho * ov, ov, alpha), z = TV.CopySign(size, q);
            zs[j] = z;
            pull[j] = TV.MulAdd(alpha, r - z, zeta);

            // v = clip((1 − πa) / (ρa²)) with a = o·|z|; a tiny divisor in place of 0 gives v = 1.
            TV a = size & o, divisor = TV.MulAdd(rho * a, a, TV.Of(1e-300));
            TV v = TV.Min(TV.Max(one - pi * a, default), divisor) / divisor, va = v * a;
            vs[j] = v;
            pis[j] = TV.MulAdd(piStep, va, pi);
            product += (va * va) & live[j];
        }

        (residuals[row], products[row]) = (TV.Sum(residual), TV.Sum(product));
    }
}
