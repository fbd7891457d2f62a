using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>
/// The second stage: Newton steps, by preconditioned conjugate gradients, on the trusted pixels' misfit plus the
/// <see cref="PatchPrior{TV}"/>.
/// </summary>
internal sealed class Refinement<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly Workspace<TV> workspace;
    private readonly Evidence<TV> evidence;
    private readonly BlurModel<TV> blur;
    private readonly PatchPrior<TV> prior;
    private readonly Gain<TV> preconditioner;
    private readonly Plane<TV> f;
    private readonly Plane<TV> gradient;
    private readonly Plane<TV> direction;
    private readonly Plane<TV> product;
    private readonly Plane<TV> smoothed;
    private readonly Plane<TV> masked;
    private readonly Plane<TV> curvature;
    private readonly double[] dots;

    // The passes are kept as delegates so that a step allocates nothing.
    private readonly Action<Band> learn;
    private readonly Action<Band> mask;
    private readonly Action<Band> multiply;
    private readonly Action<Band> align;
    private readonly Action<Band> turn;
    private readonly Action<Band, int> move;

    private Plane<TV> operand;
    private double floor;
    private double stepLength;
    private double momentum;
    private double alignment;
    private bool linearises;

    public Refinement(Canvas<TV> canvas, Evidence<TV> evidence, BlurModel<TV> blur, Plane<TV> start, Plane<TV>[] spare)
    {
        this.canvas = canvas;
        this.evidence = evidence;
        this.blur = blur;
        workspace = canvas.Workspace;
        f = start;
        gradient = spare[0];
        direction = spare[1];
        product = spare[2];
        smoothed = spare[3];
        masked = spare[4];
        curvature = spare[5];
        prior = new(workspace);
        dots = new double[workspace.Rows];

        // The error of a kernel rings, and a stiffer prior keeps that out of flat regions.
        bool isInDoubt = evidence.Doubt is { FrameIsSharp: false };
        floor = (isInDoubt ? 0.35 : 0.8) * evidence.Slope;
        double weight = (isInDoubt ? 0.062 : 0.047) * evidence.Sigma * evidence.Sigma;
        preconditioner = Preconditioner(typicalPrecision: 8.5 * weight / (floor * floor));
        learn = band => prior.Learn(band, f, weight, floor);
        mask = Mask;
        multiply = Multiply;
        align = Align;
        turn = Turn;
        move = Move;
    }

    /// <summary>Takes new variances from the estimate, and starts the conjugate gradients afresh from it.</summary>
    public void Restart()
    {
        // As the estimate improves, more of its small coefficients can be believed.
        floor *= 0.93;
        workspace.ForEachBand(learn);
        Apply(f, linearises: true);
        for (int row = 0; row < workspace.Rows; row++)
        {
            product[row].Pixels.CopyTo(gradient[row].Pixels);
            direction[row].Pixels.Clear();
        }

        stepLength = 0;
        alignment = double.PositiveInfinity;
        Descend();
    }

    public void Advance()
    {
        Apply(direction, linearises: false);
        double bend = RowSums.Total(dots);
        stepLength = bend > 0 ? alignment / bend : 0;
        Descend();
    }

    /// <summary>The inverse of the same system with M and the precisions made uniform, which the FFT solves.</summary>
    private Gain<TV> Preconditioner(double typicalPrecision)
    {
        double trusted = 0;
        for (int row = 0; row < workspace.Rows; row++)
            trusted += Lines<TV>.Dot(evidence.Trust[row], evidence.Trust[row], workspace.Live);
        double share = Math.Max(trusted / workspace.Rows / workspace.Columns, 0.01);
        return new Gain<TV>(workspace).Set((k, l) =>
        {
            Complex h = blur.Transfer(k, l);
            double power = h.Real * h.Real + h.Imaginary * h.Imaginary;
            return 1 / (share * power + typicalPrecision * Math.Pow(blur.Laplacian(k, l) / 4, 0.7));
        });
    }

    /// <summary>product = the gradient at x if it <paramref name="linearises"/>, or else the Hessian times x.</summary>
    private void Apply(Plane<TV> x, bool linearises)
    {
        operand = x;
        this.linearises = linearises;
        blur.Forward.Load(x);
        workspace.ForEachBand(mask);
        blur.Adjoint.Load(masked);
        workspace.ForEachBand(multiply);
    }

    /// <summary>Takes the step, preconditions the new gradient, and turns the direction towards it.</summary>
    private void Descend()
    {
        blur.Transform.Filter(smoothed, preconditioner, move);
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
            Line<TV> line = blur.Forward.Row(band, row, masked[row]);
            if (linearises)
                Linearise(line, canvas.Observed[row], evidence.Trust[row], curvature[row]);
            else
                Lines<TV>.Multiply(line, curvature[row], line);
        }
    }

    /// <summary>
    /// Replaces HF by the slope of the data term, and gives its curvature. Rounding errors are uniform, not Gaussian: a
    /// miss of up to about a quarter step means little and a larger one much, so the term is
    /// inner·r²/2 + outer·max(|r| − 0.27·step, 0)²/2.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void Linearise(Line<TV> hf, Line<TV> g, Line<TV> trust, Line<TV> second)
    {
        bool isRounded = evidence.RoundingStep.HasValue;
        double step = evidence.RoundingStep ?? 1;
        TV inner = TV.Of(isRounded ? 0.39 : 1);
        TV outer = TV.Of(isRounded ? 1.07 : 0);
        TV knee = TV.Of(0.27 * step);
        TV ramp = TV.Of(step / 9);
        for (nint j = 0, count = hf.Vectors; j < count; j++)
        {
            TV r = hf[j] - g[j];
            TV beyond = TV.Abs(r) - knee;
            TV outerShare = TV.Min(TV.Of(1), TV.Max(default, TV.Of(1) + beyond / ramp));
            hf[j] = trust[j] * TV.MulAdd(inner, r, outer * TV.CopySign(TV.Max(beyond, default), r));
            second[j] = trust[j] * TV.MulAdd(outer, outerShare, inner);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Multiply(Band band)
    {
        for (int row = band.First; row < band.End; row++)
            blur.Adjoint.Row(band, row, product[row]);
        prior.AddProduct(band, operand, product);
        for (int row = band.First; row < band.End; row++)
            dots[row] = Lines<TV>.Dot(operand[row], product[row], workspace.Live);
    }

    [MethodImpl(Jit.Kernel)]
    private void Move(Band band, int row)
    {
        Lines<TV>.Combine(stepLength, direction[row], 1, f[row], f[row]);
        Lines<TV>.Combine(stepLength, product[row], 1, gradient[row], gradient[row]);
        gradient[row].Pixels.CopyTo(smoothed[row].Pixels);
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
