namespace Reproduce.Imaging.Scoring;

/// <summary>An estimate with what it is scored against.</summary>
/// <param name="Reference">The clean image, X.</param>
/// <param name="Estimate">The result, F, neither clipped nor rounded.</param>
/// <param name="Observed">The method's input, G. Only a measure that says so needs it.</param>
internal sealed record Scored(Image Reference, Image Estimate, Image? Observed = null);

/// <summary>A built-in measure of how close an estimate is to the clean image.</summary>
internal sealed record QualityMeasure(string Name, string Title, Better Better, int Decimals)
    : Measure(Name, Title, Better, Decimals)
{
    /// <summary>One line for the help and the schema.</summary>
    public required string Description { get; init; }

    public required Func<Scored, double> Of { get; init; }

    public bool NeedsObservation { get; init; }

    /// <summary>
    /// The value on a scale where more is better and a step of 1 matters about as much as a decibel. Searches and
    /// <c>verify</c> state their tolerances on it.
    /// </summary>
    public Func<double, double> Merit { get; init; } = value => value;
}
