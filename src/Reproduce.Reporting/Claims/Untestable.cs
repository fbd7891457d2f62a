using Reproduce.Experiments.Yaml;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Claims;

/// <summary>A claim that no number can decide.</summary>
internal sealed record Untestable(string Because) : ICriterion
{
    public static ClaimKind Kind { get; } = new(
        "untestable",
        [new("because", "Why no number can decide it.", Schema.Text, IsRequired: true)],
        fields => new Untestable(fields.Fields.Text("because") ?? "")
    );

    public Finding Decide(Results results) => Finding.NotTestable(Because);
}
