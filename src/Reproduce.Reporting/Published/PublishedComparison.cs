namespace Reproduce.Reporting.Published;

/// <summary>A published result beside ours, which is the mean of <paramref name="Rows"/> over their seeds.</summary>
/// <param name="Experiment">The name of the folder that the rows are in.</param>
/// <param name="Published">The paper's line.</param>
/// <param name="Rows">One method variant's rows, on one image in one condition.</param>
/// <param name="WhyNotComparable">Null if the two are comparable.</param>
internal sealed record PublishedComparison(
    string Experiment,
    PublishedNumber Published,
    IReadOnlyList<Row> Rows,
    string? WhyNotComparable
)
{
    /// <summary>In dB. It is ten times the excess that rounding RE to four decimals can cause.</summary>
    private const double MaxPsnrExcess = 0.25;

    /// <summary>All the rows of the experiment.</summary>
    public required RowSet Set { get; init; }

    /// <summary>The measures that both the experiment and the line have.</summary>
    public IReadOnlyList<Measure> ComparedMeasures { get; init; } = [];

    /// <summary>The setting that distinguishes these rows from others compared with the same line.</summary>
    public string Setting { get; init; } = "";

    /// <summary>Null if our rows follow the paper's stated protocol.</summary>
    public AlternativeProtocol? Alternative { get; init; }

    /// <summary>Seeds that change nothing count as one.</summary>
    public int Seeds => Samples.CountDraws(Rows);

    public bool IsComparable => WhyNotComparable is null;

    /// <summary>
    /// How far the published PSNR lies above what the published RE implies, in dB. For an image with a given root mean
    /// square, RE = 10^(−PSNR/20) / RMS exactly.
    /// </summary>
    public double? PsnrExcess
    {
        get
        {
            double? rms = (IsComparable ? CleanImageRms() : null) ?? Rows[0].Case.Image.OriginalRms / 255;
            if (rms * PublishedValue(Measures.RelativeError) is not { } rmsError || rmsError <= 0)
                return null;
            return PublishedValue(Measures.Psnr) + 20 * Math.Log10(rmsError);
        }
    }

    public bool ContradictsOwnRe => PsnrExcess is { } excess && Math.Abs(excess) > MaxPsnrExcess;

    public double? OurValue(Measure measure) => Estimate.Of(Rows, measure)?.Mean;

    public double? PublishedValue(Measure measure) => Published.Measure(measure.Name);

    public double? Difference(Measure measure) => OurValue(measure) - PublishedValue(measure);

    /// <summary>
    /// The range in which the result of one more seed would fall with 95% probability. It is √(n + 1) times as wide as
    /// the interval of the mean. Null with a single seed.
    /// </summary>
    public (double Low, double High)? PredictionInterval(Measure measure)
    {
        if (Estimate.Of(Rows, measure) is not { HalfWidth: { } ofMean, Mean: var mean })
            return null;
        double halfWidth = ofMean * Math.Sqrt(Seeds + 1);
        return (mean - halfWidth, mean + halfWidth);
    }

    public bool IsInPredictionInterval(Measure measure) =>
        PredictionInterval(measure) is var (low, high) && PublishedValue(measure) is { } x && x >= low && x <= high;

    /// <summary>Computed as 10^(−PSNR/20) / RE from our own scores, so that the image itself is not needed.</summary>
    private double? CleanImageRms()
    {
        if (Rows[0].Measure(Measures.RelativeError.Name) is not { } re || re <= 0 || !double.IsFinite(re))
            return null;
        return Rows[0].Measure(Measures.Psnr.Name) is { } psnr ? Math.Pow(10, -psnr / 20) / re : null;
    }
}
