using System.Numerics;
using Reproduce.Imaging;
using Reproduce.Imaging.Fourier;
using Reproduce.Methods.Solvers.TwoPhase.Spectra;

namespace Reproduce.Methods.Blurs;

/// <summary>
/// Finds, in each family of blurs with an edge, the member that best explains a spectrum. Such a blur wipes out lines
/// or rings of frequencies, which no scene does by being soft.
/// </summary>
internal sealed class FamilySearch
{
    private static readonly SceneLimits FairlySharpScene = new(1.8, 4, mostSoftness: 1.5);

    private readonly TileSpectrum spectrum;
    private readonly SpectrumModel model;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, double> evidence = [];
    private readonly SpectrumFit smooth;
    private readonly int widest;

    public FamilySearch(TileSpectrum spectrum, CancellationToken cancellation)
    {
        this.spectrum = spectrum;
        this.cancellation = cancellation;
        model = new(spectrum);
        smooth = FitWithoutBlur(1.8, 4);
        widest = spectrum.Side / 4;
    }

    /// <inheritdoc cref="TileSpectrum.Samples"/>
    public int Samples => spectrum.Samples;

    /// <summary>
    /// The σ of the Gaussian that turns a usual scene into this one, or null if the spectrum hardly depends on it, as
    /// when a frame shows nothing but noise.
    /// </summary>
    public double? Softness()
    {
        SpectrumFit fit = FitWithoutBlur(2.6, 3.2);
        if (fit.Softness < 1)
            return fit.Softness;
        double[] flat = Array.ConvertAll(spectrum.Bins, _ => 1.0);
        SpectrumFit sharp = model.Fit(flat, new(2.6, 3.2, mostSoftness: 0.5), null, steps: 30);
        return sharp.Misfit - fit.Misfit > Math.Max(0.01, 100.0 / Samples) ? fit.Softness : null;
    }

    /// <summary>By how much the blur explains the spectrum better than any smooth fall does.</summary>
    public double Evidence(BlurCandidate blur)
    {
        if (evidence.TryGetValue(blur.Spec, out double known))
            return known;
        cancellation.ThrowIfCancellationRequested();
        SpectrumFit fit = model.Fit(spectrum.Response(blur.Kernel), FairlySharpScene, null, steps: 10);
        evidence[blur.Spec] = smooth.Misfit - fit.Misfit;
        return evidence[blur.Spec];
    }

    /// <summary>The best of each family, the best first.</summary>
    public List<BlurCandidate> Best()
    {
        int side = Enumerable.Range(3, 2 * widest / 3 - 2).MaxBy(size => Evidence(BlurCandidate.Mean(size)));
        List<BlurCandidate> best = [BlurCandidate.Mean(side), BestGaussian(side), BestDisk(), BestMotion()];

        // A nearly flat Gaussian can pass for a mean, so it has to be clearly the better.
        return [.. best.OrderByDescending(blur => Evidence(blur) - (blur == best[1] ? 0.006 : 0))];
    }

    /// <summary>The likelihood has several minima in the softness, so that is first tried on a grid.</summary>
    private SpectrumFit FitWithoutBlur(double leastExponent, double mostExponent)
    {
        double[] flat = Array.ConvertAll(spectrum.Bins, _ => 1.0);
        List<SpectrumFit> fits = [];
        for (double softness = 0.4; softness < 8; softness *= 1.35)
            fits.Add(model.Fit(flat, new(leastExponent, mostExponent, softness, softness), fits.LastOrDefault(), 8));
        SpectrumFit start = fits.MinBy(fit => fit.Misfit)!;
        SpectrumFit free = model.Fit(flat, new(leastExponent, mostExponent, mostSoftness: 10), start, steps: 15);
        return free.Misfit < start.Misfit ? free : start;
    }

    /// <summary>From the best start, steps to any better neighbour, and halves the step when there is none.</summary>
    private BlurCandidate Climb(
        IEnumerable<double[]> starts,
        Func<double[], double[]> stepsAt,
        Func<double[], BlurCandidate> blurAt
    )
    {
        double[] point = starts.MaxBy(start => Evidence(blurAt(start)))!;
        double[] steps = stepsAt(point);
        int halvings = 2;
        for (int moves = 0; halvings >= 0 && moves < 20; moves++)
        {
            double[] start = point;
            for (int axis = 0; axis < point.Length; axis++)
            {
                foreach (int sign in (int[])[1, -1])
                {
                    double[] next = [.. point];
                    next[axis] += sign * steps[axis];
                    if (Evidence(blurAt(next)) > Evidence(blurAt(point)))
                        point = next;
                }
            }

            if (point == start)
            {
                steps = Array.ConvertAll(steps, step => step / 2);
                halvings--;
            }
        }

        return blurAt(point);
    }

    private BlurCandidate BestDisk() =>
        Climb(
            Enumerable.Range(0, widest - 5).Select(i => new[] { 1.5 + 0.4 * i }),
            _ => [0.2],
            point => BlurCandidate.Disk(Math.Clamp(point[0], 1.3, widest / 2.0))
        );

    /// <summary>A Gaussian that is cut off early has the zeros of a mean of its size or a little less.</summary>
    private BlurCandidate BestGaussian(int meanSide) =>
        Enumerable.Range(meanSide, 3 + meanSide / 5).Select(BestGaussianOfSize).MaxBy(Evidence)!;

    /// <summary>The search is over size/σ, which is 0 for a mean.</summary>
    private BlurCandidate BestGaussianOfSize(int size) =>
        Climb(
            [[1.4], [2.6], [3.8]],
            _ => [0.6],
            point => BlurCandidate.Gaussian(size, size / Math.Clamp(point[0], 0.8, 5))
        );

    private BlurCandidate BestMotion() =>
        Climb(
            Echoes().Concat(Enumerable.Range(0, 6).Select(i => new[] { 4, 30.0 * i })),
            start => [0.8, 40 / start[0]],
            point => BlurCandidate.Motion(Math.Clamp(point[0], 3, 1.25 * widest), point[1])
        );

    /// <summary>
    /// Lengths and angles to start from. Motion ripples the spectrum's logarithm, so the transform of that, the
    /// cepstrum, has a pit at the motion's own length and angle.
    /// </summary>
    private IEnumerable<double[]> Echoes()
    {
        int side = spectrum.Side;
        var ripple = new Complex[side, side / 2 + 1];
        for (int n = 0; n < spectrum.Bins.Length; n++)
        {
            TileSpectrum.Bin bin = spectrum.Bins[n];
            ripple[(bin.K + side) % side, bin.L] = Math.Log(model.Power[n] / (smooth.Scene[n] + smooth.Noise));
        }

        Image cepstrum = Fft.Inverse(ripple, side);
        IEnumerable<double[]> pits =
            from up in Enumerable.Range(0, widest + 1)
            from right in Enumerable.Range(-widest, 2 * widest + 1)
            where double.Hypot(up, right) >= 3 && (up > 0 || right > 0)
            orderby cepstrum[(side - up) % side, (side + right) % side]
            select new[] { double.Hypot(up, right), double.RadiansToDegrees(Math.Atan2(up, right)) };
        return pits.Take(6);
    }
}
