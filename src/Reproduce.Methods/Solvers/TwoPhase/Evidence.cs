using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>Which pixels to believe and how noisy they are, revised as the estimate improves.</summary>
internal sealed class Evidence<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>One grey pixel in this many is kept out of the first stage, to see how well it is predicted.</summary>
    private const uint HoldOut = 32;

    private readonly Canvas<TV> canvas;
    private readonly Survey survey;
    private readonly BlurOperator<TV> blur;
    private readonly Plane<TV> blurred;
    private readonly double rounding;
    private readonly double leastSigma;
    private readonly int[] heldOut;
    private readonly int[] fitted;
    private readonly double[] sample;
    private readonly double[] line;
    private readonly WindowTotals? misses;
    private readonly WindowTotals? counts;
    private readonly Action<Band> blurBand;

    public Evidence(Canvas<TV> canvas, Survey survey, BlurOperator<TV> blur)
    {
        this.canvas = canvas;
        this.survey = survey;
        this.blur = blur;
        Image observed = canvas.Problem.Observed;
        Trust = canvas.Workspace.Plane();
        blurred = canvas.Workspace.Plane();
        line = new double[observed.Columns];
        Slope = Scales.Slope(survey.Filled);
        rounding = Scales.Rounding(observed, survey.Kinds);
        leastSigma = Math.Max(rounding, Slope / 100);
        Sigma = Math.Max(leastSigma, Scales.Roughness(observed, survey.Kinds));
        heldOut = Drawn(0);
        fitted = Drawn(1);
        sample = new double[Math.Max(heldOut.Length, fitted.Length)];
        if (survey.HasStrays)
        {
            misses = new(observed.Rows, observed.Columns);
            counts = new(observed.Rows, observed.Columns);
        }

        blurBand = band =>
        {
            for (int row = band.First; row < band.End; row++)
                blur.Row(band, row, blurred[row]);
        };
        for (int row = 0; row < observed.Rows; row++)
        {
            Span<double> trust = canvas.FrameRow(Trust, row);
            for (int j = 0; j < trust.Length; j++)
                trust[j] = survey.Kinds[row * trust.Length + j] <= PixelKind.Saturated ? 1 : 0;
        }

        Withhold();
    }

    /// <summary>1 for a pixel to fit, 0 for one to leave out.</summary>
    public Plane<TV> Trust { get; }

    /// <summary>The standard deviation of the noise on trusted pixels.</summary>
    public double Sigma { get; private set; }

    /// <summary>The step between grey levels if rounding is nearly all of the noise, and otherwise null.</summary>
    public double? RoundingStep => Sigma < 1.5 * rounding ? rounding * Math.Sqrt(12) : null;

    /// <inheritdoc cref="Scales.Slope"/>
    public double Slope { get; }

    /// <summary>
    /// A fit with leverage h misses a pixel that it saw by (1 − h) times what it would have missed it by unseen, and
    /// the noise variance is the product of the two. So held-out pixels give σ without knowing h.
    /// </summary>
    public void Review(Plane<TV> estimate, bool isLast)
    {
        blur.Load(estimate);
        canvas.Workspace.ForEachBand(blurBand);
        double unseenMiss = TypicalMiss(heldOut);
        double seenMiss = TypicalMiss(fitted);
        if (heldOut.Length >= 16)
            Sigma = Math.Max(leastSigma, Math.Sqrt(unseenMiss * seenMiss));
        Judge(Math.Max(unseenMiss, Sigma));
        if (!isLast)
            Withhold();
    }

    [MethodImpl(Jit.Kernel)]
    private int[] Drawn(uint lot)
    {
        List<int> drawn = [];
        for (uint at = 0; at < survey.Kinds.Length; at++)
        {
            uint hash = at * 2654435761;
            hash = (hash ^ (hash >> 15)) * 2246822519;
            if (hash / (uint.MaxValue / HoldOut) == lot && survey.Kinds[at] == PixelKind.Grey)
                drawn.Add((int)at);
        }

        return [.. drawn];
    }

    [MethodImpl(Jit.Kernel)]
    private double TypicalMiss(int[] pixels)
    {
        Image observed = canvas.Problem.Observed;
        Span<double> sizes = sample.AsSpan(0, pixels.Length);
        for (int i = 0; i < pixels.Length; i++)
        {
            (int row, int column) = Math.DivRem(pixels[i], observed.Columns);
            sizes[i] = Math.Abs(canvas.FrameRow(blurred, row)[column] - observed[row, column]);
        }

        sizes.Sort();

        // The root mean square of all but the largest tenth, which for Gaussian noise is 0.79 σ.
        sizes = sizes[..(sizes.Length * 9 / 10)];
        return sizes.IsEmpty ? 0 : Math.Sqrt(Sums.Dot(sizes, sizes) / sizes.Length) / 0.79;
    }

    private void Withhold()
    {
        int columns = canvas.Problem.Observed.Columns;
        foreach (int at in heldOut)
            canvas.FrameRow(Trust, at / columns)[at % columns] = 0;
    }

    /// <summary>
    /// Believes the doubtful pixels that agree with the blurred estimate. Where strays are common, all are doubtful.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void Judge(double miss)
    {
        Image observed = canvas.Problem.Observed;
        if (survey.HasStrays)
            TotalMisses();

        // By kind. A black or white pixel must agree closely, since salt on a nearly white scene is likelier.
        double strayLimit = Math.Max(4 * miss, Strays.Gross / 2);
        ReadOnlySpan<double> limits = [double.PositiveInfinity, double.PositiveInfinity, 1.4 * miss, strayLimit];
        for (int row = 0; row < observed.Rows; row++)
        {
            ReadOnlySpan<double> g = observed.Row(row);
            ReadOnlySpan<double> hf = canvas.FrameRow(blurred, row);
            ReadOnlySpan<PixelKind> kinds = survey.Kinds.AsSpan(row * g.Length, g.Length);
            Span<double> trust = canvas.FrameRow(Trust, row);
            for (int j = 0; j < g.Length; j++)
            {
                double limit = limits[(int)kinds[j]];
                if (survey.HasStrays && kinds[j] is PixelKind.Grey or PixelKind.Stray)
                {
                    // Edges are fitted less well than the rest, so the limit follows the misses nearby.
                    double allowance = 2.5 * misses!.Around(row, j, 2) / Math.Max(1, counts!.Around(row, j, 2));
                    limit = Math.Min(strayLimit, 2 * miss + allowance);
                }

                trust[j] = Unsafe.BitCast<bool, byte>(Math.Abs(hf[j] - g[j]) < limit);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void TotalMisses()
    {
        Image observed = canvas.Problem.Observed;
        for (int row = 0; row < observed.Rows; row++)
        {
            ReadOnlySpan<double> g = observed.Row(row);
            ReadOnlySpan<double> hf = canvas.FrameRow(blurred, row);
            ReadOnlySpan<double> trust = canvas.FrameRow(Trust, row);
            for (int j = 0; j < g.Length; j++)
                line[j] = trust[j] * Math.Abs(hf[j] - g[j]);
            misses!.SetRow(row, line);
            counts!.SetRow(row, trust);
        }
    }
}
