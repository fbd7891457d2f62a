namespace Reproduce.Experiments.Store;

/// <summary>What is known of one solve, apart from its pixels and its history.</summary>
/// <param name="Release">The build that made it.</param>
/// <param name="Machine">The machine that made it.</param>
/// <param name="Run">Names the run that made it.</param>
internal sealed record SolveFacts(Release Release, Machine Machine, string Run)
{
    /// <summary>Null if the method does not count them.</summary>
    public int? Iterations { get; init; }

    /// <summary>Null for a result that was made elsewhere.</summary>
    public double? Seconds { get; init; }

    public bool ReachedLimit { get; init; }

    /// <summary>Whether the method was asked for its objective at each iteration.</summary>
    public bool WasAskedForObjective { get; init; }

    /// <summary>What the user's program printed.</summary>
    public string Log { get; init; } = "";

    /// <summary>What the user must be told about how the result was read.</summary>
    public string Notice { get; init; } = "";
}

/// <summary>All that the store keeps of one solve.</summary>
/// <param name="Facts">How it went.</param>
/// <param name="Pixels">The result.</param>
/// <param name="IsExact">Whether the pixels are whole, as a user's are, or rounded to 8 bits for pictures.</param>
/// <param name="Scores">By a hash of the metric's code and the clean image, apart from the solve's key.</param>
/// <param name="History">Scored as it happened, since the iterates are not kept.</param>
/// <param name="HistoryReference">Names the input and the clean image that the history was scored against.</param>
internal sealed record SolveRecord(
    SolveFacts Facts,
    PackedImage Pixels,
    bool IsExact,
    IReadOnlyDictionary<string, double> Scores,
    IReadOnlyList<HistoryPoint> History,
    string HistoryReference
);
