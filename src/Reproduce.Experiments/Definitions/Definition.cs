using System.Globalization;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Definitions;

/// <summary>What an experiment computes, as its YAML declares it, checked. Reporting reads the other keys.</summary>
internal sealed record Definition
{
    public const int Version = 1;
    public const int MaxCells = 1_000_000;

    public required Document Document { get; init; }

    public required IReadOnlyList<Scalar> Images { get; init; }

    public required RangeChoice Range { get; init; }

    public required IReadOnlyList<Condition> Conditions { get; init; }

    public required IReadOnlyList<int> Seeds { get; init; }

    public IReadOnlyList<MethodEntry> Methods { get; init; } = [];

    /// <summary>The standard three, then any others that are asked for or searched for.</summary>
    public IReadOnlyList<Metric> Metrics { get; init; } = [];

    /// <summary>The names under <c>metrics</c>, in their order.</summary>
    public IReadOnlyList<string> AskedMetrics { get; init; } = [];

    /// <summary>What its figures show of each solve's iterations.</summary>
    public Course Course { get; init; }

    /// <summary>The file's stem, which names the folder of results.</summary>
    public string Name => Path.GetFileNameWithoutExtension(Document.Path);

    public static bool IsWithinLimit(double cells, Place place, Problems problems)
    {
        if (cells <= MaxCells)
            return true;
        string size = cells.ToString("N0", CultureInfo.InvariantCulture);
        string limit = MaxCells.ToString("N0", CultureInfo.InvariantCulture);
        const string Cure = "Use fewer values, or split it.";
        problems.Add(place, $"this sweep has at least {size} cells, above the limit of {limit}. {Cure}");
        return false;
    }
}
