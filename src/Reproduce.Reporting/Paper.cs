using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Yaml;
using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Published;

namespace Reproduce.Reporting;

/// <summary>What a definition's <c>paper</c> key gives.</summary>
/// <param name="Title">That of the paper which the experiment is part of.</param>
/// <param name="File">The earlier verdicts, by their path as written, if any are named.</param>
/// <param name="Verdicts">What that file says.</param>
internal sealed record Paper(string Title, SourceFile? File, IReadOnlyList<CommittedVerdict> Verdicts)
{
    public static IReadOnlyList<Key> Keys { get; } =
    [
        new("title", "The title of the paper, which heads the report.", Schema.Text, IsRequired: true),
        new("verdicts", "The verdicts.csv of an earlier and fuller run, to show beside this one's.", Schema.Text),
    ];

    public static Paper Read(Node node, Problems problems, Func<Scalar, PublishedText> open)
    {
        var fields = new Fields(node, Keys, problems);
        var plain = new Paper(fields.Text("title") ?? "", null, []);
        if (fields.Scalar("verdicts") is not { } file)
            return plain;
        Paper WithVerdicts()
        {
            string text = open(file).Text;
            return plain with { File = new(file.Text, text), Verdicts = CommittedVerdict.Parse(text, file.AsPath) };
        }

        return problems.Try(file.Place, WithVerdicts) ?? plain;
    }
}
