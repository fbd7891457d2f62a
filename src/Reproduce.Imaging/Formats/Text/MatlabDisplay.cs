using System.Globalization;
using System.Text.RegularExpressions;

namespace Reproduce.Imaging.Formats.Text;

/// <summary>
/// Undoes the way in which MATLAB and Octave print a matrix: a wide one in parts under headings such as
/// "Columns 6 through 10", and small or large numbers under a common factor such as "1.0e-03 *".
/// </summary>
internal static partial class MatlabDisplay
{
    /// <summary>The text with each row on one line and the factor applied. Line numbers are kept.</summary>
    public static string ToPlainRows(string text)
    {
        if (!text.Contains("Column", StringComparison.Ordinal) && !text.Contains('*', StringComparison.Ordinal))
            return text;
        string[] lines = text.Split('\n');
        List<int> matrix = RowsFrom(lines, 0);
        string exponent = "";
        for (int i = 0; i < lines.Length; i++)
        {
            if (lines[i].Trim() == "" || IsRow(lines[i]))
                continue;
            Match factor = CommonFactor().Match(lines[i]);
            Match heading = ColumnsHeading().Match(lines[i]);
            if (!heading.Success)
                exponent = factor.Groups["exponent"].Value;
            List<int> rows = RowsFrom(lines, i + 1);
            foreach (int row in exponent == "" ? [] : rows)
                lines[row] = EndOfNumber().Replace(lines[row], exponent);

            int first = heading.Success ? int.Parse(heading.Groups["first"].Value, CultureInfo.InvariantCulture) : 1;
            if (first > 1 && matrix.Count > 0)
                Append(lines, matrix, rows, first, heading: i);
            else
                matrix = rows;
            if (factor.Success || heading.Success || lines[i].TrimEnd().EndsWith('='))
                lines[i] = "";
        }

        return string.Join('\n', lines);
    }

    private static void Append(string[] lines, List<int> matrix, List<int> rows, int firstColumn, int heading)
    {
        int columns = Words(lines[matrix[0]]).Length;
        if (rows.Count != matrix.Count || firstColumn != columns + 1)
        {
            throw new BadInputException(
                $"line {heading + 1}: the {rows.Count} rows under '{lines[heading].Trim()}' do not continue the "
                + $"{matrix.Count} rows of {columns} columns above. Copy the whole matrix, or use save -ascii.");
        }

        foreach ((int target, int row) in matrix.Zip(rows))
        {
            lines[target] = string.Join(' ', [.. Words(lines[target]), .. Words(lines[row])]);
            lines[row] = "";
        }
    }

    /// <summary>The indices of the rows of numbers from this line to the next line of text.</summary>
    private static List<int> RowsFrom(string[] lines, int start) =>
    [
        .. Enumerable.Range(start, lines.Length - start)
            .Where(i => lines[i].Trim() != "")
            .TakeWhile(i => IsRow(lines[i])),
    ];

    private static bool IsRow(string line) =>
        Words(line).All(word => Numbers.TryParse(word, out _) || word.TrimStart('-') is "NaN" or "NA" or "Inf");

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^\s*Columns?\s+(?<first>[0-9]{1,9})(\s+(through|and)\s+[0-9]+)?:?\s*$")]
    private static partial Regex ColumnsHeading();

    [GeneratedRegex(@"^\s*1\.0+(?<exponent>e[-+][0-9]+)\s+\*\s*$")]
    private static partial Regex CommonFactor();

    [GeneratedRegex(@"(?<=[0-9])(?=\s|$)")]
    private static partial Regex EndOfNumber();
}
