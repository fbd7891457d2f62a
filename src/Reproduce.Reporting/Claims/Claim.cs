using Reproduce.Reporting.Parsing;

namespace Reproduce.Reporting.Claims;

/// <summary>The rule that decides one kind of claim.</summary>
internal interface ICriterion
{
    /// <summary>Judges the claim's rows, whose images all have the same <c>source</c>.</summary>
    Verdict Decide(RowSelection results);

    /// <summary>Those of the claim's rows that the verdict rests on.</summary>
    IReadOnlyList<Row> RowsUsed(IReadOnlyList<Row> rows) => rows;
}

/// <summary><c>kind: untestable</c>. A claim that no number can decide.</summary>
internal sealed record UntestableCriterion(string Because) : ICriterion
{
    public static ClaimKind Kind { get; } = new(
        "untestable",
        [new("because", "Why no number can decide it.", Schema.Text, IsRequired: true)],
        fields => new UntestableCriterion(fields.Fields.Text("because") ?? "")
    );

    public Verdict Decide(RowSelection results) => Verdict.NotTestable(Because);
}

/// <summary>A value of a claim's <c>kind</c>, with its YAML keys and their reader.</summary>
internal sealed record ClaimKind(string Name, IReadOnlyList<KeySpec> OwnKeys, Func<OutputFields, ICriterion> Read)
{
    public IReadOnlyList<KeySpec> Keys =>
        [OutputKeys.Kind(Name), new("text", "The claim in words.", Schema.Text, true), OutputKeys.Where, .. OwnKeys];
}

/// <summary>An entry under <c>claims</c>: a statement to judge from the rows that its <c>where</c> selects.</summary>
internal sealed record Claim(string Text, RowFilter Where, ICriterion Criterion)
{
    public static IReadOnlyList<ClaimKind> Kinds { get; } =
        [OptimumCriterion.Kind, BeatsCriterion.Kind, LeadGrowsCriterion.Kind, UntestableCriterion.Kind];

    /// <summary>Returns null if the kind is invalid, and records that error.</summary>
    public static Claim? Read(Node node, OutputContext context)
    {
        if (context.ReadKind(node, Kinds, known => known.Name) is not { } kind)
            return null;
        var fields = new OutputFields(node, kind.Keys, context);
        return new(fields.Fields.Text("text") ?? "", fields.Where, kind.Read(fields));
    }
}
