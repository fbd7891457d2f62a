using System.Text.Json.Serialization;
using Reproduce.Experiments.Adapters;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Experiments.Results;

/// <summary>What the results of a user's method or metric depend on.</summary>
internal abstract record CodeProvenance
{
    /// <summary>The hash of each of the user's files, by path.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Files { get; init; }

    /// <summary>A function's interpreter and packages, each as a name and a version. Names may repeat.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Packages { get; init; }

    /// <summary>A hash of the names that a function's imports, listings and tests for files had found.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FoundSha256 { get; init; }
}

internal sealed record MethodProvenance(string Name, string? Program, string CodeSha256) : CodeProvenance
{
    public string? Label { get; init; }

    public MethodKind? Kind { get; init; }
}

/// <summary>A metric. <c>IsAsked</c> means that <c>metrics</c> lists it. Only a user's has a program.</summary>
internal sealed record MetricProvenance(string Name, Better Better, bool IsAsked, string? Program, string CodeSha256)
    : CodeProvenance;

/// <summary>How many of the experiment's cells one build solved on one machine.</summary>
internal sealed record OriginProvenance(string SolvedBy, string SolvedOn, int VectorBits, int Cells);

/// <summary>The build and the machine that last wrote the tables and figures.</summary>
internal sealed record ReportProvenance(string Version, string Commit, DateTime Written, Machine Machine)
{
    public static ReportProvenance Now()
    {
        DateTime now = DateTime.UtcNow;
        now = now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond));
        return new(Release.Current.Version, Release.Current.Commit, now, Machine.Current);
    }
}
