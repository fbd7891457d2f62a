using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Claims;

internal enum Outcome
{
    Holds,
    DoesNotHold,
    NotTestable,
}

/// <summary>What some rows say about a claim, and the numbers that decide it.</summary>
internal sealed record Finding(Outcome Outcome, string Evidence)
{
    public string Word =>
        Outcome switch
        {
            Outcome.Holds => "holds",
            Outcome.DoesNotHold => "does not hold",
            _ => "not testable",
        };

    public static Finding Of(bool holds, string evidence) => new(holds ? Outcome.Holds : Outcome.DoesNotHold, evidence);

    public static Finding NotTestable(string why) => new(Outcome.NotTestable, why);

    /// <summary>Why these rows cannot decide anything about a measure, or null if they can.</summary>
    public static Finding? Obstacle(IReadOnlyList<Row> rows, Measure measure)
    {
        int failed = rows.Count(row => row.IsFailed);
        if (failed > 0)
            return NotTestable($"{failed} of its cells failed.");
        Row? unknown = rows.FirstOrDefault(row => !Estimate.IsKnown(row, measure));
        return unknown is null ? null : NotTestable($"{unknown.Method.Label} does not report its {measure.Name}.");
    }

    /// <summary>What follows a difference in the evidence: "dB", "iterations" or "in SSIM".</summary>
    public static string UnitOf(Measure measure)
    {
        if (measure == Measures.Iterations)
            return measure.Name;
        bool unitSuffices = measure.Name == Psnr.Measure.Name || measure == Measures.Seconds;
        return unitSuffices ? measure.Unit : $"{measure.Unit} in {measure.Title}".TrimStart();
    }
}
