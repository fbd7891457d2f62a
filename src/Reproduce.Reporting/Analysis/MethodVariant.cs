using Reproduce.Experiments.Adapters;
using Reproduce.Methods;

namespace Reproduce.Reporting.Analysis;

/// <summary>The images on which a method's parameters were tuned.</summary>
internal enum TunedOn
{
    Nothing,
    TestImage,
    OtherImages,
}

/// <summary>A method, with how it was tuned and optionally one point of its parameter sweep.</summary>
internal sealed record MethodVariant(RecordedMethod Method, TunedOn TunedOn)
{
    /// <summary>The swept parameters' values. When they are set, the variant has at most one row per case.</summary>
    public NamedValues Swept { get; init; } = NamedValues.Empty;

    /// <summary>The display name without <see cref="Swept"/>, such as "ITV (tuned)". It is only printed.</summary>
    public string Name
    {
        get
        {
            List<string> advantages = [];
            if (TunedOn != TunedOn.Nothing)
                advantages.Add(TunedOn == TunedOn.TestImage ? "tuned" : "pre-tuned");
            if (Given.Count > 0)
                advantages.Add("given " + Prose.List(Given));
            string label = Method.DuplicateIndex == 0 ? Method.Label : $"{Method.Label} #{Method.DuplicateIndex + 1}";
            return advantages.Count == 0 ? label : $"{label} ({string.Join(", ", advantages)})";
        }
    }

    /// <summary>The case columns whose true values the method receives.</summary>
    public IReadOnlyList<string> Given => [.. Method.OracleInputList.Where(item => item != RecordedMethod.Mask)];

    public bool IsGivenMask => Method.OracleInputList.Contains(RecordedMethod.Mask);

    public bool TimeIncludesStartUp => Method.Kind == MethodKind.Command;

    /// <summary>Null for a user's method.</summary>
    public BuiltInMethod? BuiltIn => Method.BuiltIn;

    /// <summary>The row's value on the axis <c>method</c>, which has no swept parameters.</summary>
    public static MethodVariant Of(Row row) =>
        row.Search switch
        {
            null => new(row.Method, TunedOn.Nothing),
            { UsedCleanImage: true } => new(row.Method, TunedOn.TestImage),
            _ => new(row.Method, TunedOn.OtherImages),
        };

    public static MethodVariant Of(Row row, IEnumerable<string> swept) =>
        Of(row) with { Swept = new(swept.Select(axis => (axis, Axes.Value(row, axis)))) };

    /// <summary>
    /// Splits the cases into sets that have the same variants, so that means in a set are over the same cases. There
    /// is one set unless a sweep differs <c>by</c> an axis.
    /// </summary>
    public static List<ILookup<MethodVariant, Row>> OnSharedCases(
        IEnumerable<Row> rows,
        Func<Row, MethodVariant> variantOf
    ) =>
    [
        .. rows.GroupBy(row => row.Case)
            .GroupBy(ofCase => ofCase.Select(variantOf).ToHashSet(), HashSet<MethodVariant>.CreateSetComparer())
            .Select(cases => cases.SelectMany(ofCase => ofCase).ToLookup(variantOf)),
    ];

    /// <summary>Each variant's rows, best mean first and no mean last. Ties go by name, not by row order.</summary>
    public static List<Row[]> Rank(ILookup<MethodVariant, Row> variants, Measure measure) =>
    [
        .. variants
            .OrderByDescending(rows => measure.Sign * Estimate.Of([.. rows], measure)?.Mean)
            .ThenBy(rows => rows.Key.Name, StringComparer.Ordinal)
            .ThenBy(rows => string.Join(' ', rows.Key.Swept.Order()), StringComparer.Ordinal)
            .Select(rows => rows.ToArray()),
    ];

    /// <summary>The rows of the method with this label. If no method has it, those of all with this name.</summary>
    public static List<Row> RowsOf(IReadOnlyList<Row> rows, string name)
    {
        HashSet<RecordedMethod> methods = [.. rows.Select(row => row.Method)];
        bool isLabel = methods.Any(method => method.IsLabelled(name));
        methods.RemoveWhere(method => isLabel ? !method.IsLabelled(name) : !method.IsCalled(name));
        return [.. rows.Where(row => methods.Contains(row.Method))];
    }

    /// <summary>
    /// The same rows, with the mask in every row of a method that used it in any. A toolkit model's mask is known only
    /// from a finished solve, and its failed rows must not become a second method.
    /// </summary>
    public static List<Row> WithSharedMasks(IReadOnlyList<Row> rows)
    {
        static RecordedMethod WithoutMask(Row row) =>
            row.Method with { OracleInputs = string.Join(' ', Of(row).Given) };
        Dictionary<RecordedMethod, RecordedMethod> masked = [];
        foreach (Row row in rows.DistinctBy(row => row.Method).Where(row => Of(row).IsGivenMask))
            masked[WithoutMask(row)] = row.Method;
        return [.. rows.Select(row => row with { Method = masked.GetValueOrDefault(WithoutMask(row), row.Method) })];
    }

    /// <summary>The same rows, with "#2" and so on added to any variant that would print like an earlier one.</summary>
    public static List<Row> WithDistinctNames(IReadOnlyList<Row> rows)
    {
        HashSet<string> names = [];
        Dictionary<MethodVariant, RecordedMethod> renamed = [];
        foreach (MethodVariant variant in rows.Select(Of).Distinct())
        {
            MethodVariant distinct = variant;
            for (int index = variant.Method.DuplicateIndex + 1; !names.Add(distinct.Name); index++)
                distinct = variant with { Method = variant.Method with { DuplicateIndex = index } };
            renamed[variant] = distinct.Method;
        }

        return [.. rows.Select(row => row with { Method = renamed[Of(row)] })];
    }
}
