using System.Globalization;
using Reproduce.Experiments.Definitions;

namespace Reproduce.Reporting.Claims;

/// <summary>A claim's line in an earlier run's <c>verdicts.csv</c>. It is only shown, and decides nothing.</summary>
internal sealed record CommittedVerdict(string Claim, string StatusText, string Images, string DecidedBy, int Seeds);

/// <summary>A definition's <c>paper</c> key: the title, and optionally a file of earlier verdicts.</summary>
internal sealed record PaperSpec(string Title, SourceFile? File, IReadOnlyList<CommittedVerdict> Verdicts)
{
    private static readonly string[] VerdictColumns = ["claim", "verdict", "images", "decided_by", "draws"];

    public static IReadOnlyList<KeySpec> Keys { get; } =
    [
        new("title", "The title of the paper, which heads the report.", Schema.Text, IsRequired: true),
        new("verdicts", "The verdicts.csv of an earlier and fuller run, to show beside this one's.", Schema.Text),
    ];

    public static PaperSpec Read(Node node, InputErrors errors, Func<Scalar, string> readFile)
    {
        var fields = new Fields(node, Keys, errors);
        var paper = new PaperSpec(fields.Text("title") ?? "", null, []);
        if (fields.Scalar("verdicts") is not { } file)
            return paper;
        PaperSpec WithVerdicts(string text) =>
            paper with { File = new(file.Text, text), Verdicts = ParseVerdicts(text, file.AsPath) };
        return errors.Try(file.Location, () => WithVerdicts(readFile(file))) ?? paper;
    }

    /// <summary>
    /// Takes the first line of each claim, which is the one that its verdict rests on. Claims with one text and
    /// different verdicts cannot be told apart, and are left out.
    /// </summary>
    private static List<CommittedVerdict> ParseVerdicts(string text, string path)
    {
        const string Remedy = "Name a verdicts.csv as 'run' wrote it.";
        (string[] header, List<Dictionary<string, string>> lines) = Csv.Parse(text, path);
        if (VerdictColumns.Except(header).Any())
            throw new BadInputException($"{path}: it needs the columns {string.Join(", ", VerdictColumns)}. {Remedy}");

        CommittedVerdict Parse(Dictionary<string, string> line) =>
            int.TryParse(line["draws"], NumberStyles.None, CultureInfo.InvariantCulture, out int seeds)
                ? new(line["claim"].Trim(), line["verdict"], line["images"], line["decided_by"], seeds)
                : throw new BadInputException($"{path}: '{line["draws"]}' is not a number of draws. {Remedy}");
        static bool Agree(IEnumerable<CommittedVerdict> same) => same.DistinctBy(each => each.StatusText).Count() == 1;
        return [.. lines.Select(Parse).GroupBy(verdict => verdict.Claim).Where(Agree).Select(Enumerable.First)];
    }
}
