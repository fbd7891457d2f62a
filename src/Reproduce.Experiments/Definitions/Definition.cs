using System.Globalization;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Definitions;

/// <summary>An experiment as its YAML declares it, checked.</summary>
internal sealed record Definition
{
    public const int Version = 1, MaxCells = 1_000_000;

    public required Document Document { get; init; }

    public required string Title { get; init; }

    public required string? Description { get; init; }

    public required Scalar? Dataset { get; init; }

    public required IReadOnlyList<Scalar> Images { get; init; }

    public required RangeChoice Range { get; init; }

    public required IReadOnlyList<Condition> Conditions { get; init; }

    public required IReadOnlyList<int> Seeds { get; init; }

    public required IReadOnlyList<MethodEntry> Methods { get; init; }

    public required string? Baseline { get; init; }

    public required IReadOnlyList<PublishedNumber> Published { get; init; }

    /// <summary>Null when none are declared, so that defaults apply; an empty list asks for none.</summary>
    public required IReadOnlyList<TableSpec>? Tables { get; init; }

    /// <inheritdoc cref="Tables"/>
    public required IReadOnlyList<FigureSpec>? Figures { get; init; }

    public required IReadOnlyList<ClaimSpec> Claims { get; init; }

    /// <summary>The file's stem, which names the folder of results.</summary>
    public string Name => Path.GetFileNameWithoutExtension(Document.Path);

    public static bool IsWithinLimit(double cells, Place place, Problems problems)
    {
        if (cells > MaxCells)
            problems.Add(
                place,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"this sweep has at least {cells:N0} cells, above the limit of {MaxCells:N0}. Use fewer values, or split it."
                )
            );
        return cells <= MaxCells;
    }
}
