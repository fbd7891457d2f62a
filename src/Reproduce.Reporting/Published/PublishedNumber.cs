using Reproduce.Experiments;

namespace Reproduce.Reporting.Published;

/// <summary>What a published result is a result of. Both parts are in their canonical spelling.</summary>
/// <param name="Method">The name or the label of a method.</param>
/// <param name="Case">The image, and whichever other columns of the case the file names.</param>
internal sealed record PublishedCell(string Method, NamedValues Case)
{
    /// <summary>In a column of the case: the paper does not say, so each of our values is compared.</summary>
    public const string Any = "any";

    public string Image => Case["image"]!;
}

/// <summary>One line of a published file. It never enters a computation.</summary>
/// <param name="Line">Its place in the file.</param>
/// <param name="MethodAsWritten">What a quoted row is called.</param>
/// <param name="Cell">What it is compared with.</param>
/// <param name="Measures">By name.</param>
internal sealed record PublishedNumber(
    int Line,
    string MethodAsWritten,
    PublishedCell Cell,
    IReadOnlyDictionary<string, double> Measures
)
{
    /// <summary>Whether it is one of the built-in paper's, and so holds only for that paper's own images.</summary>
    public bool IsOfThePaper { get; init; }

    public double? Measure(string name) => Measures.TryGetValue(name, out double value) ? value : null;

    /// <summary>Two experiments may read one line with different measures. Another file's has other numbers.</summary>
    public bool IsSameLine(PublishedNumber other) =>
        Line == other.Line
        && Cell == other.Cell
        && Measures.All(own => (other.Measure(own.Key) ?? own.Value) == own.Value);
}
