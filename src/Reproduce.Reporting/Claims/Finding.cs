using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Claims;

/// <summary>Of the parts of one claim, the last in this order decides.</summary>
internal enum Outcome
{
    Holds,
    TooClose,
    NotTestable,
    DoesNotHold,
}

/// <summary>What some rows say about a claim, and the numbers that decide it.</summary>
internal sealed record Finding(Outcome Outcome, string Evidence)
{
    /// <summary>The one number that decides it.</summary>
    public string Gist { get; private init; } = "";

    /// <summary>What the means say, with no regard for their spread. The first release judged so.</summary>
    public Outcome OnMeans { get; private init; } = Outcome;

    public string Word => WordFor(Outcome);

    /// <summary>How far the deciding comparison is from turning.</summary>
    private double Room { get; init; }

    public static string WordFor(Outcome outcome) =>
        outcome switch
        {
            Outcome.Holds => "holds",
            Outcome.TooClose => "too close to call",
            Outcome.DoesNotHold => "does not hold",
            _ => "not testable",
        };

    /// <summary>It holds if every margin clearly does, and does not if any clearly does not.</summary>
    public static Finding Of(IEnumerable<Margin> margins, string evidence) =>
        OfAll(
            margins.Select(margin => new Finding(margin.Outcome, "")
            {
                Gist = margin.Text,
                Room = margin.IsProviso ? double.PositiveInfinity : margin.Room.Mean,
                OnMeans = margin.IsMet ? Outcome.Holds : Outcome.DoesNotHold,
            }),
            evidence
        );

    /// <summary>The weakest part decides.</summary>
    public static Finding OfAll(IEnumerable<Finding> parts, string evidence)
    {
        Finding[] ranked =
        [
            .. parts
                .OrderByDescending(part => part.Outcome)
                .ThenBy(part => part.Room)
                .ThenBy(part => part.Gist, StringComparer.Ordinal),
        ];
        return ranked[0] with { Evidence = evidence, OnMeans = ranked.Max(part => part.OnMeans) };
    }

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
