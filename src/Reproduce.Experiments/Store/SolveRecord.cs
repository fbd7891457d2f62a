using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Store;

/// <summary>Metadata of one solve.</summary>
/// <param name="Release">The build that made it.</param>
/// <param name="Machine">The machine that made it.</param>
/// <param name="Run">The name of the run that made it.</param>
internal sealed record SolveInfo(Release Release, Machine Machine, string Run)
{
    public static SolveInfo Unknown { get; } =
        new(new("unknown", "unknown"), new("unknown", "unknown", Cores: 0, VectorBits: 0, "unknown"), Run: "");

    /// <summary>Null if the method does not count them.</summary>
    public int? Iterations { get; init; }

    /// <summary>Null for a result that was made elsewhere.</summary>
    public double? Seconds { get; init; }

    public bool ReachedLimit { get; init; }

    /// <summary>Whether the method was asked for its objective at each iteration.</summary>
    public bool RecordsObjective { get; init; }

    /// <summary>What the user's program printed.</summary>
    public string Log { get; init; } = "";

    /// <summary>What the user must be told about how the result was read.</summary>
    public string Notice { get; init; } = "";

    /// <summary>The label that it was solved under.</summary>
    public string Label { get; init; } = "";

    /// <summary>That of the latest <see cref="RecomputeMark"/> when it was solved. Earlier releases had none.</summary>
    public int? Generation { get; init; }

    /// <summary>Whether a plug-in left out the black and white pixels by means of our libraries.</summary>
    public bool UsedMask { get; init; }
}

/// <summary>How a user's output was mapped to [0, 1]. This is enough to get the raw output back.</summary>
/// <param name="Type">The type of its samples.</param>
/// <param name="Range">The values that were taken for black and white.</param>
/// <param name="Fingerprint">That of the code that chose the range.</param>
internal sealed record OutputScale(SampleType Type, ValueRange Range, string Fingerprint);

/// <summary>One solve as the store holds it.</summary>
/// <param name="Info">Its origin, time and log.</param>
/// <param name="Pixels">The result.</param>
/// <param name="IsExact">Whether the pixels have full precision (users' methods) or 8 bits (built-in ones).</param>
/// <param name="Scores">Keyed by a hash of the metric's code and the clean image.</param>
/// <param name="History">The scores of the iterates, which are not stored themselves.</param>
/// <param name="HistoryReference">The <c>input_key</c> that the history was scored against.</param>
internal sealed record SolveRecord(
    SolveInfo Info,
    PackedImage Pixels,
    bool IsExact,
    IReadOnlyDictionary<string, double> Scores,
    IReadOnlyList<HistoryPoint> History,
    string HistoryReference
)
{
    /// <summary>Null for a built-in method, and in a record of an earlier release.</summary>
    public OutputScale? Scale { get; init; }
}
