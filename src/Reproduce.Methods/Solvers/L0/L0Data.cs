using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Solvers.L0;

/// <summary>
/// The data side of L0TV: z = HF − G with multiplier ζ, and the switch v, held to v·o·|z| = 0 by multiplier π.
/// </summary>
internal sealed class L0Data<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly double gamma;
    private readonly Plane<TV> zPlane;
    private readonly Plane<TV> vPlane;
    private readonly Plane<TV> zetaPlane;
    private readonly Plane<TV> piPlane;
    private readonly double[] residuals;
    private readonly double[] products;

    public L0Data(Canvas<TV> canvas, Settings settings)
    {
        this.canvas = canvas;
        Alpha = settings.Real("alpha");
        Rho = settings.Real("rho");
        gamma = settings.Real("gamma");
        Workspace<TV> workspace = canvas.Workspace;
        zPlane = workspace.Plane();
        vPlane = workspace.Plane();
        zetaPlane = workspace.Plane();
        piPlane = workspace.Plane();
        Pull = workspace.Plane();
        residuals = new double[workspace.Rows];
        products = new double[workspace.Rows];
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

    /// <summary>
    /// The ascent updates ζ for the new F. The descent finds z and v, and updates π, which does not depend on F.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Update(int row, Line<TV> hf, bool ascends, bool descends)
    {
        Line<TV> g = canvas.Observed[row];
        Line<TV> live = canvas.Workspace.Live;
        Line<TV> pull = Pull[row];
        Line<TV> zs = zPlane[row];
        Line<TV> vs = vPlane[row];
        Line<TV> zetas = zetaPlane[row];
        Line<TV> pis = piPlane[row];
        TV alpha = TV.Of(Alpha);
        TV rho = TV.Of(Rho);
        TV zetaStep = TV.Of(ascends ? gamma * Alpha : 0);
        TV piStep = TV.Of(gamma * Rho);
        TV residual = default;
        TV product = default;
        for (nint j = 0, count = hf.Vectors; j < count; j++)
        {
            TV r = hf[j] - g.Streamed(j);
            TV gap = r - zs.Streamed(j);
            TV zeta = TV.MulAdd(zetaStep, gap, zetas.Streamed(j));
            zetas[j] = zeta;
            residual += (gap * gap) & live[j];
            if (!descends)
                continue;

            // z = sign(q)·max(|q| − π·o·v, 0) / (α + ρ·o·v²), with q = αr + ζ.
            TV o = L0Norm<TV>.Counted(g[j]);
            TV pi = pis.Streamed(j);
            TV q = TV.MulAdd(alpha, r, zeta);
            TV size = L0Norm<TV>.Shrink(q, vs.Streamed(j) & o, pi, alpha, rho);
            TV z = TV.CopySign(size, q);
            zs[j] = z;
            pull.Streamed(j) = TV.MulAdd(alpha, r - z, zeta);

            // With a = o·|z|: v = clip((1 − πa) / (ρa²)), and π ← π + γρ·v·a.
            TV a = size & o;
            TV v = L0Norm<TV>.Switch(a, pi, rho);
            TV va = v * a;
            vs[j] = v;
            pis[j] = TV.MulAdd(piStep, va, pi);
            product += (va * va) & live[j];
        }

        residuals[row] = TV.Sum(residual);
        products[row] = TV.Sum(product);
    }
}
