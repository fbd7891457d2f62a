namespace Reproduce.Reporting.Published;

/// <summary>One line of a published file. It is only compared and quoted, and never affects a solve.</summary>
/// <param name="Line">The line number in the file.</param>
/// <param name="MethodAsWritten">The method's name or label.</param>
/// <param name="Method">The same in canonical form.</param>
/// <param name="Case">The case columns that the line gives, in canonical form.</param>
/// <param name="Measures">The results, by the measure's name.</param>
internal sealed record PublishedNumber(
    int Line,
    string MethodAsWritten,
    string Method,
    NamedValues Case,
    IReadOnlyDictionary<string, double> Measures
)
{
    /// <summary>A case value that matches every row, for a setting that the paper does not state.</summary>
    public const string AnyValue = "any";

    public string Image => Case[Axes.Image]!;

    /// <summary>The cells in the columns that are no axis or measure, by heading.</summary>
    public NamedValues Unused { get; init; } = NamedValues.Empty;

    /// <summary>The built-in paper that the line comes from, if any. It holds only for that paper's images.</summary>
    public BuiltInPaper? Paper { get; init; }

    public double? Measure(string name) => Measures.TryGetValue(name, out double value) ? value : null;

    /// <summary>Whether both are the same line of one file, of which experiments may read different measures.</summary>
    public bool IsSameLine(PublishedNumber other) =>
        (Line, Method, Case) == (other.Line, other.Method, other.Case)
        && Measures.All(own => (other.Measure(own.Key) ?? own.Value) == own.Value);
}
