namespace Reproduce.Imaging.Scoring;

internal static class Psnr
{
    public static QualityMeasure Measure { get; } = new("psnr", "PSNR", Better.Higher, 2)
    {
        Unit = "dB",
        Description = "Peak signal-to-noise ratio, with white as the peak.",
        Of = images => Metrics.Psnr(images.Reference, images.Estimate),
    };
}
