namespace Reproduce.Imaging.Scoring;

/// <summary>The built-in measures. Columns, keys, the schema and the help all follow from this list.</summary>
internal static class Measures
{
    public static IReadOnlyList<QualityMeasure> All { get; } =
    [
        Psnr.Measure,
        Ssim.Measure,
        RelativeError.Measure,
        Snr.Measure,
        Snr0.Measure,
        Snr1.Measure,
        Isnr.Measure,
        DownsampledSsim.Measure,
    ];

    /// <summary>Every result has these, whatever else is asked for.</summary>
    public static IReadOnlyList<QualityMeasure> Standard { get; } = [Psnr.Measure, Ssim.Measure, RelativeError.Measure];

    public static Measure Iterations { get; } = new("iterations", "Iterations", Better.Lower, 0);

    public static Measure Seconds { get; } = new("seconds", "Time", Better.Lower, 3) { Unit = "s" };

    public static QualityMeasure? Find(string name) => All.FirstOrDefault(measure => measure.Name == name);
}
