using Reproduce.Reporting.Parsing;

namespace Reproduce.Reporting.Claims;

/// <summary>A criterion that compares a method with rivals, on the cases that it shares with each.</summary>
internal abstract record PairedCriterion(string Method, IReadOnlyList<string> Rivals, Measure Measure) : ICriterion
{
    protected static IReadOnlyList<KeySpec> Keys { get; } =
    [
        new("method", "The method that the claim is about.", Schema.Text, IsRequired: true),
        new("against", "The methods that it is compared with.", Schema.Texts, IsRequired: true),
        OutputKeys.Value,
    ];

    /// <summary>Each rival is judged by itself, and the claim must hold against all.</summary>
    public Verdict Decide(RowSelection results)
    {
        if (Rivals.Count == 0)
            return Verdict.NotTestable("It names no rival.");
        Verdict Against(string rival) => CheckTestable(results, rival) ?? Decide(results, Compare(results, rival));
        Verdict[] parts = [.. Rivals.Select(Against)];
        return Verdict.OfAll(parts, string.Join(' ', parts.Select(part => part.Evidence).Distinct()));
    }

    public IReadOnlyList<Row> RowsUsed(IReadOnlyList<Row> rows) =>
        [.. Rivals.Prepend(Method).SelectMany(name => MethodVariant.RowsOf(rows, name)).Distinct()];

    /// <summary>The verdict against one rival.</summary>
    protected abstract Verdict Decide(RowSelection results, PairedComparison paired);

    protected static string RivalOf(PairedComparison paired) =>
        Prose.List(paired.Pairs.Select(pair => MethodVariant.Of(pair.Reference).Name).Distinct());

    protected static string ReadMethod(OutputFields fields) =>
        fields.Fields.Scalar("method") is null ? "" : fields.MethodList("method")[0];

    protected static string UnpairedNote(PairedComparison paired)
    {
        int unpaired = paired.Rows.Count + paired.Reference.Count - 2 * paired.Pairs.Count;
        return unpaired == 0 ? "" : $" Left out, with only one of the two methods: {Prose.Count(unpaired, "case")}.";
    }

    private PairedComparison Compare(RowSelection results, string rival) =>
        PairedComparison.Of(MethodVariant.RowsOf(results.Rows, Method), MethodVariant.RowsOf(results.Rows, rival));

    /// <summary>A "not testable" verdict with its reason, or null if the two methods can be compared.</summary>
    private Verdict? CheckTestable(RowSelection results, string rival)
    {
        (IReadOnlyList<Row> rows, IReadOnlyList<Row> reference, var pairs) = Compare(results, rival);
        if ((CheckOnePerCase(rows, Method) ?? CheckOnePerCase(reference, rival)) is { } ambiguous)
            return ambiguous;
        if (pairs.Count == 0)
            return Verdict.NotTestable($"{Method} and {rival} have no case in common.");
        var shared = PairedComparison.Of(pairs);
        return Verdict.CheckTestable([.. shared.Rows, .. shared.Reference], Measure);
    }

    private static Verdict? CheckOnePerCase(IReadOnlyList<Row> rows, string name) =>
        rows.Count > 0 && rows.DistinctBy(row => row.Case).Count() == rows.Count
            ? null
            : Verdict.NotTestable($"It needs exactly one result of {name} for each case.");
}
