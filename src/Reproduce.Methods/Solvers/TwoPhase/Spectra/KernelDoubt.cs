using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>
/// How far the data contradict the kernel. Where |H| is small, a frame blurred by H holds nothing but noise. If more
/// is there, the spectrum is better explained by |H|² + ε², and ε is the error of the kernel's response.
/// </summary>
/// <param name="Sigma">The noise to assume, so that the kernel's error is not sharpened.</param>
internal sealed record KernelDoubt(double Sigma)
{
    /// <summary>Few right kernels show more, on crops of the frames used for fitting.</summary>
    private const double LeastEvidence = 0.005;

    /// <summary>The exponent of the spectrum of a sharp scene with much texture.</summary>
    private const double UsualExponent = 2.7;

    /// <summary>Whether no blur at all explains the frame better, so that the kernel can only harm it.</summary>
    public bool FrameIsSharp { get; init; }

    /// <summary>Null if the kernel explains a frame without impulses, or the frame is too small to tell.</summary>
    public static KernelDoubt? Of(ImageView frame, Kernel kernel)
    {
        int shorter = Math.Min(frame.Rows, frame.Columns);
        if (shorter < 64)
            return null;
        var spectrum = new TileSpectrum(shorter >= 128 ? 128 : 64);
        spectrum.Add(frame);
        var model = new SpectrumModel(spectrum);
        double[] response = spectrum.Response(kernel);

        // Any likely scene may excuse the kernel. Few samples need more evidence, since chance gives some.
        (_, SpectrumFit exact, SpectrumFit erring) = Search(model, response, new(2.2, 4.5), growth: 2.5);
        double evidence = exact.Misfit - erring.Misfit;
        double widespread = Math.Min(evidence, InMostDirections(spectrum, exact, erring));

        // A spectrum that no fit explains, such as a woven pattern's, proves little against the kernel.
        if (erring.Misfit > 0.3 && widespread < 0.025)
            return null;

        // Where a fit explains it well, less evidence will do.
        double needed = Math.Max(LeastEvidence, 150.0 / spectrum.Samples) * (erring.Misfit < 0.15 ? 0.35 : 1);
        if (widespread <= needed && !IsTooWide(spectrum, model, response, exact))
            return null;

        // A steep scene and a large ε would also fit, by ignoring the kernel, so ε is measured with a usual scene.
        (double error, _, SpectrumFit fit) = Search(model, response, new(2.5, 3.3), growth: 1.5);
        double sigma = 0.7 * SafestSigma(spectrum, model.Power, response, error, fit);

        // A kernel that is too narrow looks harmless to a linear filter, but the solver rings at its zeros too.
        sigma = Math.Max(sigma, 0.6 * evidence * Math.Sqrt(fit.Level));
        double[] flat = Array.ConvertAll(response, _ => 1.0);
        SpectrumFit unblurred = model.Fit(flat, new(1.8, 4, mostSoftness: 0.7), null, steps: 20);
        return new(sigma) { FrameIsSharp = error > 0.1 && unblurred.Misfit < fit.Misfit };
    }

    /// <summary>
    /// The evidence as the middle of 24 directions have it. A few strong edges, or a woven pattern, put power where the
    /// model has none, but only in a few directions.
    /// </summary>
    private static double InMostDirections(TileSpectrum spectrum, SpectrumFit exact, SpectrumFit erring)
    {
        var gains = new double[24];
        for (int n = 0; n < spectrum.Bins.Length; n++)
        {
            double turn = double.Atan2Pi(spectrum.Bins[n].K, spectrum.Bins[n].L) + 0.5;
            gains[(int)(turn * gains.Length + 0.5) % gains.Length] += exact.Misfits[n] - erring.Misfits[n];
        }

        Array.Sort(gains);
        return gains[4..^4].Average() * gains.Length;
    }

    /// <summary>
    /// A Gaussian has no zeros to give it away. If it is too wide, the scene that it implies is sharper than any is.
    /// A small frame may show one patch of fine texture, which looks the same.
    /// </summary>
    private static bool IsTooWide(TileSpectrum spectrum, SpectrumModel model, double[] response, SpectrumFit exact)
    {
        if (spectrum.Samples < 25_000)
            return false;
        SpectrumFit soft = model.Fit(response, new(2.2, 4.5, mostSoftness: 1), exact, steps: 6);
        SpectrumFit any = model.Fit(response, new(2.2, 3.2, leastSoftness: -3, mostSoftness: 1), soft, steps: 12);
        return any.Sharpening > 0.35 && soft.Misfit - any.Misfit > 3 * LeastEvidence;
    }

    /// <summary>The best ε, with the fits at 0 and at that.</summary>
    private static (double Error, SpectrumFit Exact, SpectrumFit Best) Search(
        SpectrumModel model,
        double[] response,
        SceneLimits limits,
        double growth
    )
    {
        SpectrumFit exact = model.Fit(response, limits, null, steps: 12);
        (double Error, SpectrumFit Fit) best = (0, exact);
        SpectrumFit fit = exact;
        for (double error = 0.003; error < 1; error *= growth)
        {
            fit = model.Fit(Array.ConvertAll(response, power => power + error * error), limits, fit, steps: 5);
            if (fit.Misfit < best.Fit.Misfit)
                best = (error, fit);
        }

        return (best.Error, exact, best.Fit);
    }

    /// <summary>
    /// The σ at which a Wiener filter W is expected to come nearest the scene: the least Σ |W|²·P − 2·|W·H|·√(S·S₀).
    /// A kernel that is too wide makes the fitted S too flat, so the true S₀ is taken to fall at least as usual.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static double SafestSigma(
        TileSpectrum spectrum,
        double[] power,
        double[] response,
        double error,
        SpectrumFit fit
    )
    {
        double[] sigmas = [.. Enumerable.Range(0, 45).Select(i => Math.Sqrt(fit.Level) * Math.Pow(1.15, -i))];
        var risks = new double[sigmas.Length];
        double tooFlat = Math.Max(0, UsualExponent - fit.Exponent);
        for (int n = 0; n < power.Length; n++)
        {
            double radius = spectrum.Bins[n].Radius;
            double seen = Math.Min(power[n], 5 * (fit.Scene[n] * (response[n] + error * error) + fit.Noise));
            double shared = fit.Scene[n] * Math.Pow(radius / TileSpectrum.Lowest, -tooFlat / 2);

            // The solver keeps edges, so it lets through about as much as a filter for a scene with exponent 2.
            double prior = fit.Level * Math.Pow(radius / SpectrumModel.Pivot, -2);
            for (int i = 0; i < sigmas.Length; i++)
            {
                double gain = prior / (response[n] * prior + sigmas[i] * sigmas[i]);
                risks[i] += gain * response[n] * (gain * seen - 2 * shared);
            }
        }

        return sigmas[Array.IndexOf(risks, risks.Min())];
    }
}
