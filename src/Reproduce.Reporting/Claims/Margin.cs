using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Claims;

/// <summary>One comparison that a claim needs, and the room by which it is met or missed.</summary>
/// <param name="IsMet">Whether it is met on the mean over the draws.</param>
/// <param name="Room">Above 0 in the claim's favour. Each noise draw is one sample.</param>
/// <param name="Narrow">With a single draw, any room below this could turn with another.</param>
/// <param name="Text">The number as a reader should see it.</param>
internal sealed record Margin(bool IsMet, Estimate Room, double Narrow, string Text)
{
    /// <summary>In dB. In the paper's tables, a lead usually moves about this much from one draw to the next.</summary>
    private const double NarrowMerit = 0.2;

    /// <summary>For iterations, seconds and users' metrics, whose scale is unknown.</summary>
    private const double NarrowShare = 0.05;

    /// <summary>Whether it only limits what a win may cost, and so is shown only if it alone decides.</summary>
    public bool IsProviso { get; init; }

    public Outcome Outcome
    {
        get
        {
            if (Math.Abs(Room.Mean) < (Room.Margin ?? Narrow))
                return Outcome.TooClose;
            return IsMet ? Outcome.Holds : Outcome.DoesNotHold;
        }
    }

    /// <summary>What counts as narrow in a measure whose values are near <paramref name="level"/>.</summary>
    public static double NarrowAt(Measure measure, double level)
    {
        if (measure is not QualityMeasure quality)
            return NarrowShare * Math.Abs(level);
        double step = 1e-6 * Math.Max(Math.Abs(level), 1e-3);
        double slope = Math.Abs(quality.Merit(level + step) - quality.Merit(level)) / step;
        return double.IsNormal(slope) ? NarrowMerit / slope : NarrowMerit;
    }

    /// <summary>Such as "+0.77 ± 0.05 dB".</summary>
    public static string Describe(Estimate difference, Measure measure)
    {
        string spread = difference.Margin is { } half ? $" ± {measure.Format(half)}" : "";
        return $"{measure.Signed(difference.Mean)}{spread} {Finding.UnitOf(measure)}";
    }
}
