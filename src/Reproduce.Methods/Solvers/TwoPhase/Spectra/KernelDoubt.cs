using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>
/// How far the data contradict the kernel. Where |H| is small, a frame blurred by H holds nothing but noise. If more
/// is there, the spectrum is better explained by |H|² + ε², and ε is the error of the kernel's response.
/// </summary>
/// <param name="Error">ε.</param>
/// <param name="Evidence">How much ε lowers the misfit.</param>
/// <param name="Sigma">The noise to assume, so that the kernel's error is not sharpened.</param>
internal sealed record KernelDoubt(double Error, double Evidence, double Sigma)
{
    /// <summary>Twice the most that a right kernel showed on the frames used for fitting.</summary>
    private const double LeastEvidence = 0.002;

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

        // Any likely scene may excuse the kernel. Few bins and tiles need more evidence, since chance gives some.
        double evidence = Search(model, response, new(2.2, 4.5), growth: 2.5).Evidence;
        if (evidence < Math.Max(LeastEvidence, 40 / spectrum.Bins.Length / spectrum.Tiles))
            return null;

        // A steep scene and a large ε would also fit, by ignoring the kernel, so ε is measured with a usual scene.
        (double error, _, SpectrumFit fit) = Search(model, response, new(2.5, 3.3), growth: 1.5);
        double sigma = 0.7 * SafestSigma(spectrum, model.Power, response, error, fit);

        // A kernel that is too narrow looks harmless to a linear filter, but the solver rings at its zeros too.
        sigma = Math.Max(sigma, 0.6 * evidence * Math.Sqrt(fit.Level));
        double[] flat = Array.ConvertAll(response, _ => 1.0);
        SpectrumFit unblurred = model.Fit(flat, new(1.8, 4, mostSoftness: 0.7), null, steps: 20);
        return new(error, evidence, sigma) { FrameIsSharp = error > 0.1 && unblurred.Misfit < fit.Misfit };
    }

    private static (double Error, double Evidence, SpectrumFit Fit) Search(
        SpectrumModel model,
        double[] response,
        SceneLimits limits,
        double growth
    )
    {
        SpectrumFit exact = model.Fit(response, limits, null, steps: 12);
        (double Error, double Evidence, SpectrumFit Fit) best = (0, 0, exact);
        SpectrumFit fit = exact;
        for (double error = 0.003; error < 1; error *= growth)
        {
            fit = model.Fit(Array.ConvertAll(response, power => power + error * error), limits, fit, steps: 5);
            if (exact.Misfit - fit.Misfit > best.Evidence)
                best = (error, exact.Misfit - fit.Misfit, fit);
        }

        return best;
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
