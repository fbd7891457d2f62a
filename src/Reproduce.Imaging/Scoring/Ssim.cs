namespace Reproduce.Imaging.Scoring;

internal static class Ssim
{
    public static QualityMeasure Measure { get; } = new("ssim", "SSIM", Better.Higher, 4)
    {
        Description = "Structural similarity in an 11×11 Gaussian window, with no downsampling.",
        Of = images => Metrics.Ssim(images.Reference, images.Estimate),
        Merit = ssim => 50 * ssim,
    };
}
