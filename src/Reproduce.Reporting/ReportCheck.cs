using System.Text.RegularExpressions;
using Reproduce.Experiments;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Reporting.Output;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;
using Reproduce.Reporting.Tables.Formats;
using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Reproduce.Reporting;

/// <summary>Finds the files at the top of a result folder that are edited or missing.</summary>
internal static partial class ReportCheck
{
    private const string Cure = "'reproduce report' writes it again.";

    public static List<string> Differences(string root)
    {
        if (Manifest.TryRead(root) is { } manifest)
            return [.. AgainstManifest(root, manifest)];
        string path = Path.Combine(root, Manifest.FileName);
        if (File.Exists(path))
            return [$"{path}: it is damaged. {Cure}"];
        try
        {
            List<string> names = Manifest.Empty.ExperimentsIn(root);
            List<Chapter> chapters = names.ConvertAll(name => Chapter.Open(Path.Combine(root, name), _ => { }));
            if (chapters.Exists(chapter => chapter.Experiment.Provenance.Reported is not null))
                return [$"{path}: it is missing. {Cure}"];
            return [.. Verdicts(root, chapters), .. Comparisons(root, chapters)];
        }
        catch (BadInputException error)
        {
            return [$"{root}: its verdicts and comparison cannot be checked: {error.Message}"];
        }
    }

    private static IEnumerable<string> AgainstManifest(string root, Manifest manifest)
    {
        var files = new RecordedFiles(root, manifest.Outputs);
        foreach (string file in manifest.Outputs.Keys.Where(file => !files.IsIntact(file)))
            yield return $"{Path.Combine(root, file)}: it {(files.Exists(file) ? "was edited" : "is missing")}. {Cure}";
        foreach (string name in manifest.Experiments.Except(manifest.ExperimentsIn(root)))
            yield return $"{Path.Combine(root, name, Provenance.FileName)}: it is missing, but the report has it.";
    }

    /// <summary>
    /// The first release kept no hashes, so its files are checked against the rows. They cover only the experiments
    /// of the last run that wrote them.
    /// </summary>
    private static List<string> Verdicts(string root, List<Chapter> chapters)
    {
        string csv = Path.Combine(root, VerdictTable.Name + ".csv");
        List<string[][]> judged =
            [.. chapters.Select(each => each.Claims.SelectMany(VerdictTable.FirstLinesOf).ToArray())];
        if (!File.Exists(csv))
            return judged.Exists(lines => lines.Length > 0) ? [$"{csv}: it is missing. {Cure}"] : [];

        (string[] header, List<Line> read) = Csv.Read(csv);
        if (header.Length != VerdictTable.FirstColumns)
            return [$"{csv}: its columns were edited. {Cure}"];
        List<string[]> written = read.ConvertAll(line => header.Select(column => line[column]).ToArray());
        static string Gist(string[] line) => string.Join('\n', [.. line[..^1], NumbersIn(line[^1])]);
        List<string[]> gists = judged.ConvertAll(lines => lines.Select(Gist).ToArray());
        List<string> differences = [.. Compare(csv, written.ConvertAll(Gist), gists)];

        // If the CSV is right, the Markdown must say just what it says.
        IEnumerable<string[]> right = differences.Count == 0 ? written : judged.SelectMany(lines => lines);
        string markdown = Path.Combine(root, VerdictTable.Name + ".md");
        string expected = MarkdownTable.Of(VerdictTable.BuildFirst(right));
        if (!File.Exists(markdown))
            differences.Add($"{markdown}: it is missing. {Cure}");
        else if (File.ReadAllText(markdown).ReplaceLineEndings("\n") != expected)
            differences.Add($"{markdown}: it does not say what the results do. {Cure}");
        return differences;
    }

    private static List<string> Comparisons(string root, List<Chapter> chapters)
    {
        string path = Path.Combine(root, ComparisonFile.Name);
        if (!File.Exists(path))
            return chapters.Exists(chapter => chapter.Comparisons.Count > 0) ? [$"{path}: it is missing. {Cure}"] : [];
        List<string[]> written = Parse(File.ReadAllText(path));
        int width = written.FirstOrDefault([]).Length;
        string Cut(string[] line) => string.Join(',', line.Take(width));
        string LineOf(Comparison item) => Cut(Parse(ComparisonFile.ToCsv([AsFirstJudged(item)]))[1]);

        // That release left out a line for another case, which is now listed as not comparable.
        List<string> lines = [.. written.Skip(1).Select(Cut)];
        bool WasListed(Comparison item) => item.IsComparable || lines.Contains(LineOf(item));
        List<Comparison[]> listed = chapters.ConvertAll(chapter => chapter.Comparisons.Where(WasListed).ToArray());
        List<string[]> right = listed.ConvertAll(items => items.Select(LineOf).ToArray());
        List<string> differences = [.. Compare(path, lines, right)];

        HashSet<string> covered = [.. Csv.Read(path).Lines.Select(line => line.GetValueOrDefault("experiment", ""))];
        var counted = listed.SelectMany(items => items).Where(item => covered.Contains(item.Experiment));
        Table? table = AgreementTable.Build(Agreement.Of([.. counted.Select(AsFirstJudged)]));
        return table is null ? differences : [.. differences, .. AgreementFiles(root, WithFirstColumns(table))];
    }

    private static Table WithFirstColumns(Table agreement) =>
        agreement with
        {
            Headings = [.. agreement.Headings.Take(AgreementTable.FirstColumns)],
            Lines = [.. agreement.Lines.Select(line => line.Take(AgreementTable.FirstColumns).ToArray())],
        };

    /// <summary>That release took any two numbers on a real image to be comparable. To say so was no edit.</summary>
    private static Comparison AsFirstJudged(Comparison item) =>
        item.Rows[0].Case.Image.Source < ImageSource.StandIn ? item with { Obstacle = null } : item;

    private static IEnumerable<string> AgreementFiles(string root, Table agreement)
    {
        string stem = Path.Combine(root, AgreementTable.Name);
        static IEnumerable<string> Numbers(string text, Func<string, bool> isRow) =>
            text.ReplaceLineEndings("\n").Split('\n').Where(isRow).Select(NumbersIn).Order(StringComparer.Ordinal);
        static IEnumerable<string> InCsv(string text) => Numbers(WithoutNegativeZero(text), _ => true);
        static IEnumerable<string> InMarkdown(string text) => Numbers(text, line => line.StartsWith('|'));

        string[] files = [stem + ".csv", stem + ".md", stem + ".tex"];
        foreach (string missing in files.Where(file => !File.Exists(file)))
            yield return $"{missing}: it is missing. {Cure}";
        bool Differs(string file, string right, Func<string, IEnumerable<string>> numbers) =>
            File.Exists(file) && !numbers(File.ReadAllText(file)).SequenceEqual(numbers(right));
        if (Differs(stem + ".csv", CsvTable.Of(agreement), InCsv))
            yield return $"{stem}.csv: it does not say what the results do. {Cure}";
        if (Differs(stem + ".md", MarkdownTable.Of(agreement), InMarkdown))
            yield return $"{stem}.md: it does not say what the results do. {Cure}";
    }

    private static string WithoutNegativeZero(string csv) => csv.Replace("-0.0000", "0.0000", StringComparison.Ordinal);

    private static List<string[]> Parse(string csv)
    {
        string text = WithoutNegativeZero(csv).ReplaceLineEndings("\n");
        return [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
    }

    /// <summary>Every line must be a recomputed one, and an experiment that has any line must have all.</summary>
    private static IEnumerable<string> Compare(string path, List<string> written, List<string[]> experiments)
    {
        bool IsIncomplete(string[] lines) => lines.Intersect(written).Any() && lines.Except(written).Any();
        HashSet<string> right = [.. experiments.SelectMany(lines => lines)];
        int wrong = written.FindIndex(line => !right.Contains(line));
        if (wrong >= 0)
            yield return $"{path}: row {wrong + 1} does not say what the results do. {Cure}";
        else if (written.Count == 0 || experiments.Exists(IsIncomplete))
            yield return $"{path}: some of its rows are missing. {Cure}";
    }

    private static string NumbersIn(string text) => string.Join(' ', Number().Matches(text));

    [GeneratedRegex(@"[-+]?\d+(\.\d+)?")]
    private static partial Regex Number();
}
