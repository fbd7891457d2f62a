namespace Reproduce.Imaging.Scoring;

internal static class Isnr
{
    public static QualityMeasure Measure { get; } = new("isnr", "ISNR", Better.Higher, 2)
    {
        Unit = "dB",
        Description = "Improvement in signal-to-noise ratio over the method's input.",
        NeedsObservation = true,
        Of = Of,
    };

    /// <summary>10·log₁₀(‖G − X‖² / ‖F − X‖²).</summary>
    private static double Of(Scored images)
    {
        Image observed = images.Observed ?? throw new BadInputException("isnr needs the degraded image too.");
        double before = Metrics.SquaredError(images.Reference, observed.AsView());
        double after = Metrics.SquaredError(images.Reference, images.Estimate.AsView());
        return before == after ? 0 : 10 * Math.Log10(before / after);
    }
}
