using System.Globalization;

namespace Reproduce.Experiments.Tuning;

/// <summary>
/// The values that a search may give one parameter. Searches work on positions from 0 to 1, which are logarithmic if
/// the range is positive.
/// </summary>
internal sealed record SearchRange(string Parameter, double Low, double High, bool IsWhole)
{
    /// <summary>The least distance between probes, and the width of the edge, as shares of the range.</summary>
    public const double Resolution = 0.02;

    /// <summary>The values to try, all of them and no others, in rising order. Empty for a free search.</summary>
    public IReadOnlyList<double> Grid { get; init; } = [];

    /// <summary>The value is rounded, so that it can be quoted exactly.</summary>
    public double ValueAt(double position)
    {
        if (position is <= 0 or >= 1)
            return position <= 0 ? Low : High;

        double value = Low > 0
            ? Math.Exp(double.Lerp(Math.Log(Low), Math.Log(High), position))
            : double.Lerp(Low, High, position);
        if (IsWhole)
            return Math.Clamp(Math.Round(value), Low, High) + 0.0;

        int digits = Math.Clamp(3 + (int)Math.Log10(Math.Max(1, Math.Abs(value) / (High - Low))), 3, 15);
        string quoted = value.ToString($"G{digits}", CultureInfo.InvariantCulture);
        return Math.Clamp(double.Parse(quoted, CultureInfo.InvariantCulture), Low, High);
    }

    public double PositionOf(double value) =>
        Low > 0 ? (Math.Log(value) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low)) : (value - Low) / (High - Low);

    public bool IsAtEdge(double value) =>
        Grid.Count > 0 ? value == Low || value == High : PositionOf(value) is < Resolution or > 1 - Resolution;
}
