namespace Reproduce.Experiments.Definitions;

/// <summary>Keeps the rows that have, in each named column, one of the given values in its canonical spelling.</summary>
internal sealed record Filter(IReadOnlyDictionary<string, string[]> Allowed)
{
    public static Filter All { get; } = new(new Dictionary<string, string[]>());
}

internal sealed record TableSpec(string Name, string Caption)
{
    public Filter Where { get; init; } = Filter.All;

    public IReadOnlyList<string> Rows { get; init; } = [];

    public IReadOnlyList<string> Columns { get; init; } = [];

    public IReadOnlyList<string> Values { get; init; } = [];

    public IReadOnlyList<string> MeanOver { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A figure of any kind; each kind reads the members that <see cref="OutputKeys.Figures"/> allows it.</summary>
internal sealed record FigureSpec(string Kind, string Name, string Caption)
{
    public Filter Where { get; init; } = Filter.All;

    /// <summary>Printed inside the figure, before its other notes.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public string? X { get; init; }

    public IReadOnlyList<string> Y { get; init; } = [];

    public string Value { get; init; } = "psnr";

    public IReadOnlyList<string> Series { get; init; } = [];

    public IReadOnlyList<string> Panels { get; init; } = [];

    public IReadOnlyList<string> MeanOver { get; init; } = [];

    public int? Across { get; init; }

    public IReadOnlyList<string> Show { get; init; } = [];

    public IReadOnlyList<int> Zoom { get; init; } = [];

    public IReadOnlyList<double> Exponents { get; init; } = [];
}

internal abstract record ClaimSpec(string Text, Filter Where);

/// <summary>The chosen value of a swept parameter gives a PSNR within so many dB of the best.</summary>
internal sealed record OptimumClaim(string Text, Filter Where, string Parameter, ValueSpec Chosen, double Within) : ClaimSpec(Text, Where);

/// <summary>A method is better than each rival in every case.</summary>
internal sealed record BeatsClaim(string Text, Filter Where, string Method, IReadOnlyList<string> Against, string Measure, double? Within)
    : ClaimSpec(Text, Where);

/// <summary>A method's mean lead in PSNR rises at every step along an axis.</summary>
internal sealed record LeadGrowsClaim(string Text, Filter Where, string Method, IReadOnlyList<string> Against, string Along)
    : ClaimSpec(Text, Where);

internal sealed record UntestableClaim(string Text, string Because) : ClaimSpec(Text, Filter.All);
