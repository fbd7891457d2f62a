using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>The second stage: Newton steps, by preconditioned conjugate gradients, on the trusted pixels' misfit plus the <see cref="PatchPrior{TV}"/>.</summary>
internal sealed class Refinement<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly Workspace<TV> workspace;
    private readonly Evidence<TV> evidence;
    private readonly BlurOperator<TV> blur, adjoint;
    private readonly PatchPrior<TV> prior;
    private readonly PlaneFft<TV> fft;
    private readonly Gain<TV> preconditioner;
    private readonly Plane<TV> f, gradient, direction, product, smoothed, masked, curvature;
    private readonly double[] dots;
    private readonly Action<Band> learn, mask, multiply, align, turn;
    private readonly Action<Band, int> move;
    private Plane<TV> operand;
    private double stepLength, momentum, alignment;
    private bool linearises;

    public Refinement(Canvas<TV> canvas, Evidence<TV> evidence, BlurOperator<TV> blur, Plane<TV> estimate, Plane<TV>[] spare)
    {
        (this.canvas, workspace, this.evidence, this.blur, f) = (canvas, canvas.Workspace, evidence, blur, estimate);
        (gradient, direction, product, smoothed, masked, curvature) = (spare[0], spare[1], spare[2], spare[3], spare[4], spare[5]);
        (adjoint, prior, fft, dots) = (
            new(workspace, canvas.Problem.Kernel, adjoint: true),
            new(workspace),
            new(workspace),
            new double[workspace.Rows]
        );
        double floor = 0.37 * evidence.Slope, weight = 0.022 * evidence.Sigma * evidence.Sigma;
        learn = band => prior.Learn(band, f, weight, floor);
        (mask, multiply, align, turn, move) = (Mask, Multiply, Align, Turn, Move);

        // The same system with M and the precisions made uniform, which the FFT solves.
        double trusted =
            Enumerable.Range(0, workspace.Rows).Sum(row => Lines<TV>.Dot(evidence.Trust[row], evidence.Trust[row], workspace.Live))
            / workspace.Rows
            / workspace.Columns;
        double typical = 15 * weight / (floor * floor);
        Complex[,] h = Fft.Transfer(canvas.Problem.Kernel, workspace.Rows, workspace.Columns);
        double[] down = NormalEquations<TV>.Laplacian(workspace.Rows), across = NormalEquations<TV>.Laplacian(workspace.Columns);
        preconditioner = new Gain<TV>(workspace).Set(
            (k, l) =>
                1
                / (
                    Math.Max(trusted, 0.01) * (h[k, l].Real * h[k, l].Real + h[k, l].Imaginary * h[k, l].Imaginary)
                    + typical * Math.Pow((down[k] + across[l]) / 4, 0.7)
                )
        );
    }

    /// <summary>Takes new variances from the estimate, and starts the conjugate gradients afresh from it.</summary>
    public void Restart()
    {
        workspace.ForEachBand(learn);
        Apply(f, linearises: true);
        for (int row = 0; row < workspace.Rows; row++)
        {
            product[row].Pixels.CopyTo(gradient[row].Pixels);
            direction[row].Pixels.Clear();
        }

        (stepLength, alignment) = (0, double.PositiveInfinity);
        Descend();
    }

    public void Advance()
    {
        Apply(direction, linearises: false);
        double bend = RowSums.Total(dots);
        stepLength = bend > 0 ? alignment / bend : 0;
        Descend();
    }

    /// <summary>product = the gradient at x if it <paramref name="linearises"/> there, and otherwise the Hessian times x.</summary>
    private void Apply(Plane<TV> x, bool linearises)
    {
        (operand, this.linearises) = (x, linearises);
        blur.Load(x);
        workspace.ForEachBand(mask);
        adjoint.Load(masked);
        workspace.ForEachBand(multiply);
    }

    /// <summary>Takes the step, preconditions the new gradient, and turns the direction towards it.</summary>
    private void Descend()
    {
        fft.Filter(smoothed, preconditioner, move);
        workspace.ForEachBand(align);
        double previous = alignment;
        alignment = RowSums.Total(dots);
        momentum = previous > 0 ? alignment / previous : 0;
        workspace.ForEachBand(turn);
    }

    [MethodImpl(Jit.Kernel)]
    private void Mask(Band band)
    {
        for (int row = band.First; row < band.End; row++)
        {
            Line<TV> line = blur.Row(band, row, masked[row]);
            if (linearises)
                Linearise(line, canvas.Observed[row], evidence.Trust[row], curvature[row]);
            else
                Lines<TV>.Multiply(line, curvature[row], line);
        }
    }

    /// <summary>
    /// Replaces HF by the slope of the data term, and gives its curvature. Rounding errors are uniform, not Gaussian: a miss of
    /// up to a quarter step means little and a larger one much, so the term is a·r²/2 + b·max(|r| − step/4, 0)²/2.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void Linearise(Line<TV> hf, Line<TV> g, Line<TV> trust, Line<TV> second)
    {
        (double a, double b, double step) = evidence.RoundingStep is { } level ? (0.3, 1.5, level) : (1, 0, 1);
        TV inner = TV.Of(a), outer = TV.Of(b), knee = TV.Of(step / 4), ramp = TV.Of(step / 9);
        for (nint j = 0, count = hf.Vectors; j < count; j++)
        {
            TV r = hf[j] - g[j], beyond = TV.Abs(r) - knee;
            hf[j] = trust[j] * TV.MulAdd(inner, r, outer * TV.CopySign(TV.Max(beyond, default), r));
            second[j] = trust[j] * TV.MulAdd(outer, TV.Min(TV.Of(1), TV.Max(default, TV.Of(1) + beyond / ramp)), inner);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Multiply(Band band)
    {
        for (int row = band.First; row < band.End; row++)
            adjoint.Row(band, row, product[row]);
        prior.AddProduct(band, operand, product);
        for (int row = band.First; row < band.End; row++)
            dots[row] = Lines<TV>.Dot(operand[row], product[row], workspace.Live);
    }

    [MethodImpl(Jit.Kernel)]
    private void Move(Band band, int row)
    {
        Lines<TV>.Combine(stepLength, direction[row], 1, f[row], f[row]);
        Lines<TV>.Combine(stepLength, product[row], 1, gradient[row], gradient[row]).Pixels.CopyTo(smoothed[row].Pixels);
    }

    [MethodImpl(Jit.Kernel)]
    private void Align(Band band)
    {
        for (int row = band.First; row < band.End; row++)
            dots[row] = Lines<TV>.Dot(gradient[row], smoothed[row], workspace.Live);
    }

    [MethodImpl(Jit.Kernel)]
    private void Turn(Band band)
    {
        for (int row = band.First; row < band.End; row++)
            Lines<TV>.Combine(momentum, direction[row], -1, smoothed[row], direction[row]);
    }
}
