using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Published;

/// <summary>A published result beside ours, which is the mean of <paramref name="Rows"/> over their seeds.</summary>
/// <param name="Experiment">The name of the folder that the rows are in.</param>
/// <param name="Published">The paper's line.</param>
/// <param name="Rows">One contestant's, on one image in one condition.</param>
/// <param name="Obstacle">Why the two cannot be compared, or null if they can.</param>
internal sealed record Comparison(
    string Experiment,
    PublishedNumber Published,
    IReadOnlyList<Row> Rows,
    string? Obstacle
)
{
    /// <summary>Ten times what rounding RE to four decimals can explain, in dB.</summary>
    private const double Contradiction = 0.25;

    /// <summary>The measures that both the experiment and the line have.</summary>
    public IReadOnlyList<Measure> Measures { get; init; } = [];

    /// <summary>What tells it from the other rows that this line is compared with.</summary>
    public string Setting { get; init; } = "";

    /// <summary>Set if our rows do not follow the paper's text.</summary>
    public OtherReading? Reading { get; init; }

    public int Draws => Rows.DistinctBy(row => row.Case.Seed).Count();

    public bool IsComparable => Obstacle is null;

    /// <summary>
    /// How far the published PSNR lies above what the published RE implies, in dB. For an image with a given root mean
    /// square, RE = 10^(−PSNR/20) / RMS exactly.
    /// </summary>
    public double? PsnrExcess
    {
        get
        {
            double? rms = (IsComparable ? OwnRms() : null) ?? Rows[0].Case.Image.OriginalRms / 255;
            if (rms * Theirs(RelativeError.Measure) is not { } rmsError || rmsError <= 0)
                return null;
            return Theirs(Psnr.Measure) + 20 * Math.Log10(rmsError);
        }
    }

    public bool ContradictsItself => PsnrExcess is { } excess && Math.Abs(excess) > Contradiction;

    public double? Ours(Measure measure) => Estimate.Of(Rows, measure)?.Mean;

    public double? Theirs(Measure measure) => Published.Measure(measure.Name);

    public double? Difference(Measure measure) => Ours(measure) - Theirs(measure);

    /// <summary>
    /// Where one more draw would fall 19 times in 20: the Student prediction interval, which is √(n + 1) times as wide
    /// as the interval of the mean. Null with a single draw.
    /// </summary>
    public (double Low, double High)? RangeOfADraw(Measure measure)
    {
        if (Estimate.Of(Rows, measure) is not { Margin: { } margin, Mean: var mean })
            return null;
        double reach = margin * Math.Sqrt(Draws + 1);
        return (mean - reach, mean + reach);
    }

    public bool CouldBeADraw(Measure measure) =>
        RangeOfADraw(measure) is var (low, high) && Theirs(measure) is { } theirs && theirs >= low && theirs <= high;

    /// <summary>That of our clean image, from the same identity, so that the image itself is not needed.</summary>
    private double? OwnRms()
    {
        if (Rows[0].Measure(RelativeError.Measure.Name) is not { } re || re <= 0 || !double.IsFinite(re))
            return null;
        return Rows[0].Measure(Psnr.Measure.Name) is { } psnr ? Math.Pow(10, -psnr / 20) / re : null;
    }
}
