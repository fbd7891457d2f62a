using Reproduce.Imaging.Scoring;

namespace Reproduce.Experiments.Results;

/// <summary>A user's metric. Its scale is unknown, so it is printed with significant digits.</summary>
internal sealed record UserMeasure(string Name, Better Better) : Measure(Name, Name, Better, Decimals: 4)
{
    /// <summary>Whether a table's <c>decimals</c> asks for exactly <see cref="Measure.Decimals"/> decimals.</summary>
    public bool HasFixedDecimals { get; init; }
}
