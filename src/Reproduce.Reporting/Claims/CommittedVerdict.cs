using System.Globalization;
using Reproduce.Experiments;
using Reproduce.Imaging;

namespace Reproduce.Reporting.Claims;

/// <summary>A claim's line in the <c>verdicts.csv</c> of an earlier run. It is shown, and decides nothing.</summary>
internal sealed record CommittedVerdict(string Claim, string Word, string Images, string Gist, int Draws)
{
    private static readonly string[] Columns = ["claim", "verdict", "images", "decided_by", "draws"];

    /// <summary>The first line of each claim, which is the one that its verdict rests on.</summary>
    public static List<CommittedVerdict> Parse(string text, string path)
    {
        const string Cure = "Name a verdicts.csv as 'run' wrote it.";
        (string[] header, List<Dictionary<string, string>> lines) = Csv.Parse(text, path);
        if (Columns.Except(header).Any())
            throw new BadInputException($"{path}: it needs the columns {string.Join(", ", Columns)}. {Cure}");

        CommittedVerdict Read(Dictionary<string, string> line) =>
            int.TryParse(line["draws"], NumberStyles.None, CultureInfo.InvariantCulture, out int draws)
                ? new(line["claim"].Trim(), line["verdict"], line["images"], line["decided_by"], draws)
                : throw new BadInputException($"{path}: '{line["draws"]}' is not a number of draws. {Cure}");
        return [.. lines.Select(Read).DistinctBy(verdict => verdict.Claim)];
    }
}
