using Reproduce.Experiments.Yaml;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Claims;

/// <summary>How a claim of one kind is decided.</summary>
internal interface ICriterion
{
    /// <param name="results">The claim's rows on one kind of image.</param>
    Finding Decide(Results results);
}

/// <summary>A value of a claim's <c>kind</c>, with the keys of its own and how to read them.</summary>
internal sealed record ClaimKind(string Name, IReadOnlyList<Key> OwnKeys, Func<OutputFields, ICriterion> Read)
{
    public IReadOnlyList<Key> Keys =>
        [OutputKeys.Kind(Name), new("text", "The claim in words.", Schema.Text, true), OutputKeys.Where, .. OwnKeys];
}

/// <summary>A statement to judge from the rows that <paramref name="Where"/> keeps.</summary>
internal sealed record Claim(string Text, Filter Where, ICriterion Criterion)
{
    public static IReadOnlyList<ClaimKind> Kinds { get; } = [Optimum.Kind, Beats.Kind, LeadGrows.Kind, Untestable.Kind];

    /// <summary>Null after adding a problem.</summary>
    public static Claim? Read(Node node, Vocabulary vocabulary)
    {
        string? name = OutputKeys.ReadKind(node, [.. Kinds.Select(kind => kind.Name)], vocabulary.Problems);
        if (Kinds.FirstOrDefault(kind => kind.Name == name) is not { } kind)
            return null;
        var fields = new OutputFields(node, kind.Keys, vocabulary);
        return new(fields.Fields.Text("text") ?? "", fields.Where, kind.Read(fields));
    }
}
