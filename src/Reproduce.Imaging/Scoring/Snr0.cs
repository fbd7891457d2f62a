namespace Reproduce.Imaging.Scoring;

internal static class Snr0
{
    /// <summary>20 grey levels, and a little more so that rounding cannot lose an error of exactly 20.</summary>
    private const double Threshold = 20.0 / 255 + 1e-12;

    public static QualityMeasure Measure { get; } = new("snr0", "SNR0", Better.Higher, 2)
    {
        Unit = "%",
        Description = "The percentage of pixels that are wrong by at most 20/255.",
        Of = images => Of(images.Reference, images.Estimate),
    };

    private static double Of(Image reference, Image estimate)
    {
        double close = Deviations.Between(reference, estimate, error => Math.Abs(error) <= Threshold ? 1 : 0);
        return 100 * close / reference.Pixels.Length;
    }
}
