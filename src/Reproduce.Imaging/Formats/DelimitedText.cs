using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Reproduce.Imaging.Formats;

/// <summary>The trimmed cells of one row, without empty ones at its end, and the line on which it ends.</summary>
internal sealed record TextRow(int Line, string[] Cells);

/// <summary>Rows of cells, split by whichever of tab, semicolon, bar, comma and space the file uses.</summary>
internal static partial class DelimitedText
{
    /// <summary>Empty rows, and comments that begin with # or %, are left out.</summary>
    public static List<TextRow> Parse(string text)
    {
        string[] lines = [.. text.Replace('\u00A0', ' ').Split('\n').Select(line => Comment().IsMatch(line) ? "" : line)];
        string? declared = lines[0].Trim('"') is ['s', 'e', 'p', '=', (',' or ';' or '|' or '\t' or ':') and char separator]
            ? separator.ToString()
            : null;
        if (declared is not null)
            lines[0] = "";
        string delimiter = declared
            ?? Detect([.. lines.Where(line => line.Any(char.IsAsciiDigit)).TakeLast(20).Select(line => line.Trim())]);
        if (delimiter == " ")
            (delimiter, lines) = (
                "\t",
                [.. lines.Select(line => string.Join('\t', line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)))]
            );

        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(string.Join('\n', lines)), configuration);
        List<TextRow> rows = [];
        while (parser.Read())
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim())];
            int used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            if (used > 0)
                rows.Add(new(parser.RawRow, cells[..used]));
        }

        return rows;
    }

    /// <summary>Reads a number as a spreadsheet may show it: with a decimal comma, a typographic minus or a per cent sign.</summary>
    /// <exception cref="BadInputException">A comma could be the decimal mark or could group thousands.</exception>
    public static bool TryNumber(string cell, int line, bool hasDecimalCommas, out double value)
    {
        if (!hasDecimalCommas && Grouped().IsMatch(cell))
            throw new BadInputException(
                $"line {line}: '{cell}' could have a decimal comma or a thousands separator. Save the numbers with a decimal point and no grouping."
            );
        if (hasDecimalCommas && cell.Contains('.', StringComparison.Ordinal) && Grouped().IsMatch(cell.Replace('.', ',')))
            throw new BadInputException(
                $"line {line}: '{cell}' has a point, but other numbers have a decimal comma. Save the numbers with a decimal point and no grouping."
            );
        string plain = cell.Replace(',', '.').Replace('−', '-');
        return plain.EndsWith('%') ? Numbers.TryParse(plain[..^1].TrimEnd() + "e-2", out value) : Numbers.TryParse(plain, out value);
    }

    /// <summary>Whether some cell can only be a number with a decimal comma.</summary>
    public static bool HasDecimalCommas(IEnumerable<TextRow> rows) =>
        rows.SelectMany(row => row.Cells).Any(cell => DecimalComma().IsMatch(cell) && !Grouped().IsMatch(cell));

    private static string Detect(string[] lines)
    {
        string[] unquoted = [.. lines.Select(line => Quoted().Replace(line, "x"))];
        bool Mostly(Func<string, bool> test) => unquoted.Count(test) * 2 >= Math.Max(1, unquoted.Length);
        if (Mostly(line => line.Contains('\t', StringComparison.Ordinal) && !line.Contains(",\t", StringComparison.Ordinal)))
            return "\t";
        if (Mostly(line => line.Contains(';', StringComparison.Ordinal)))
            return ";";
        if (Mostly(line => line.Contains('|', StringComparison.Ordinal)))
            return "|";
        bool spacedDecimalCommas = Mostly(line =>
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words
            && words.All(word => DecimalComma().IsMatch(word) || Numbers.TryParse(word, out _))
        );
        return !spacedDecimalCommas && Mostly(line => line.Contains(',', StringComparison.Ordinal)) ? "," : " ";
    }

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}(,\d{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+−]?\d+,\d+([eE][-+]?\d+)?\s?%?$")]
    private static partial Regex DecimalComma();

    /// <summary>A spreadsheet's error, such as #DIV/0! or #N/A, is a cell and not a comment.</summary>
    [GeneratedRegex(@"^\s*(%|#(?![A-Z/0]+[!?]|N/A|NV\b))")]
    private static partial Regex Comment();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();
}
