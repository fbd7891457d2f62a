namespace Reproduce.Imaging.Scoring;

internal static class RelativeError
{
    public static QualityMeasure Measure { get; } = new("re", "RE", Better.Lower, 4)
    {
        Description = "Relative error: the norm of the error over the norm of the clean image.",
        Of = images => Metrics.RelativeError(images.Reference, images.Estimate),
        Merit = error => -20 * Math.Log10(error),
    };
}
