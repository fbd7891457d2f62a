namespace Reproduce.Imaging.Scoring;

internal static class Snr
{
    public static QualityMeasure Measure { get; } = new("snr", "SNR", Better.Higher, 2)
    {
        Unit = "dB",
        Description = "Signal-to-noise ratio: the clean image's variance over the mean squared error.",
        Of = images => Of(images.Reference, images.Estimate),
    };

    /// <summary>10·log₁₀(‖X − X̄‖² / ‖F − X‖²).</summary>
    private static double Of(Image reference, Image estimate)
    {
        double signal = Deviations.FromMean(reference, deviation => deviation * deviation);
        return 10 * Math.Log10(signal / Metrics.SquaredError(reference, estimate.AsView()));
    }
}
