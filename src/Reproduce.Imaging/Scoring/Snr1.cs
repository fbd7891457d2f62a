namespace Reproduce.Imaging.Scoring;

internal static class Snr1
{
    public static QualityMeasure Measure { get; } = new("snr1", "SNR1", Better.Higher, 2)
    {
        Unit = "dB",
        Description = "Signal-to-noise ratio with absolute values in place of squares.",
        Of = images => Of(images.Reference, images.Estimate),
    };

    /// <summary>10·log₁₀(‖X − X̄‖₁ / ‖F − X‖₁).</summary>
    private static double Of(Image reference, Image estimate) =>
        10 * Math.Log10(Deviations.FromMean(reference, Math.Abs) / Deviations.Between(reference, estimate, Math.Abs));
}
