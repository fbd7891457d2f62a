using System.Globalization;
using CsvHelper;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Store;

/// <summary>Writes CSV the same in every locale, and reads <c>runs.csv</c> back.</summary>
internal static class RunsFile
{
    public const string Name = "runs.csv";
    public const int Version = 1;

    /// <summary>Text that a spreadsheet would take for a formula gets a leading apostrophe; a negative number does not.</summary>
    public static string Guard(string cell) =>
        cell is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !(Numbers.TryParse(cell, out _) && !cell.Contains('/', StringComparison.Ordinal))
            ? "'" + cell
            : cell;

    public static string ToCsv(IEnumerable<IEnumerable<string>> lines)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(
            text,
            new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes }
        );
        foreach (IEnumerable<string> line in lines)
        {
            foreach (string cell in line)
                csv.WriteField(Guard(cell));
            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    /// <summary>Each row by column name.</summary>
    public static List<Dictionary<string, string>> Read(string path)
    {
        using var parser = new CsvParser(
            new StringReader(TextDecoding.Decode(Files.Read(path), _ => { })),
            new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture) { BadDataFound = null }
        );
        string[] header = parser.Read() ? parser.Record! : [];
        if (!header.Contains("key") || header.Distinct().Count() < header.Length)
            throw new BadInputException($"{path}: its header is not that of a runs.csv. Run the experiment again.");
        List<Dictionary<string, string>> rows = [];
        while (parser.Read())
        {
            rows.Add(
                parser.Count == header.Length
                    ? header.Zip(parser.Record!).ToDictionary()
                    : throw new BadInputException(
                        $"{path}: line {parser.RawRow} has {parser.Count} cells for {header.Length} columns. Run the experiment again."
                    )
            );
        }

        return rows;
    }

    private static bool NeedsQuotes(ShouldQuoteArgs cell) =>
        cell.Field is { } text && (text.AsSpan().ContainsAny(",\"\r\n") || text != text.Trim());
}
