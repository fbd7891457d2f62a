using System.Text;
using System.Text.RegularExpressions;

namespace Reproduce.Imaging.Formats;

/// <summary>A matrix as text: CSV from a spreadsheet or pandas, MATLAB's <c>save -ascii</c> or <c>[1 2; 3 4]</c>, NumPy's <c>savetxt</c>.</summary>
internal static partial class TextMatrix
{
    public static StoredImage Read(byte[] bytes, Action<string> notify)
    {
        string text = TextDecoding.Decode(bytes, _ => { });
        if (text.Contains("# ndims:", StringComparison.Ordinal) || text.Split("# name:").Length > 2)
            throw new BadInputException("this is Octave's text format with more than one plain matrix. Save it with save('-v7', ...).");
        if (Bracketed().Match(text) is { Success: true } literal)
            text = literal
                .Groups[1]
                .Value.Replace("],", "\n", StringComparison.Ordinal)
                .Replace('[', ' ')
                .Replace(']', '\n')
                .Replace(';', '\n');

        List<TextRow> rows = DelimitedText.Parse(text);
        bool commas = DelimitedText.HasDecimalCommas(rows);
        rows = WithoutLabels(rows, commas, notify);
        int columns = rows[0].Cells.Length;
        Limits.RequireSize(rows.Count, columns);
        if (rows.Find(row => row.Cells.Length != columns) is { } ragged)
            throw new BadInputException(
                $"line {ragged.Line} has {ragged.Cells.Length} values, but line {rows[0].Line} has {columns}. Give every row the same length."
            );
        if (
            columns == 2
            && rows.Count > 2
            && rows.All(row => row.Cells[0] == "0" && row.Cells[1].All(char.IsAsciiDigit))
            && text.Contains("0,", StringComparison.Ordinal)
        )
            throw new BadInputException(
                $"line {rows[0].Line}: this could be one column with decimal commas, or two columns. Save it with decimal points."
            );

        return new(
            Image.Create(rows.Count, columns, (i, j) =>
                DelimitedText.TryNumber(rows[i].Cells[j], rows[i].Line, commas, out double value)
                    ? value
                    : throw new BadInputException(
                        $"line {rows[i].Line}, column {j + 1}: '{rows[i].Cells[j]}' is not a finite number. Replace it with one."
                    )
            ),
            SampleType.Float64
        );
    }

    public static byte[] Write(Image values) =>
        Encoding.UTF8.GetBytes(
            string.Concat(
                Enumerable.Range(0, values.Rows).Select(row => string.Join(',', values.Row(row).ToArray().Select(Numbers.Format)) + "\n")
            )
        );

    /// <summary>Drops titles and headers above the numbers, notes below them, and a column of row labels or nothing to their left.</summary>
    private static List<TextRow> WithoutLabels(List<TextRow> rows, bool commas, Action<string> notify)
    {
        bool IsNumber(string cell, TextRow row) =>
            DelimitedText.TryNumber(cell, row.Line, commas, out _) || cell.TrimStart('-', '+').ToUpperInvariant() is "NAN" or "INF";
        bool HasNumbers(TextRow row) => row.Cells.Any(cell => IsNumber(cell, row));
        int width = rows.FindLast(HasNumbers)?.Cells.Length
            ?? throw new BadInputException(
                "it is not an image in a known format, and holds no numbers. Use PNG, BMP, JPEG, TIFF, PGM, .npy, .mat or a text matrix."
            );
        int first = rows.FindIndex(row => HasNumbers(row) && (row.Cells.Length == width || row.Cells.All(cell => IsNumber(cell, row))));
        List<TextRow> body = rows[first..(rows.FindLastIndex(HasNumbers) + 1)];

        // pandas and R number their columns and rows.
        static bool Counts(IEnumerable<string> cells, int from) =>
            cells.Select((cell, i) => cell == Numbers.Format(from + i)).All(equal => equal);
        bool numberedHeader =
            body.Count > 1
            && (
                body[0].Cells[0] == "" && body[1].Cells[0] != ""
                    ? Counts(body[0].Cells.Skip(1), 0) || Counts(body[0].Cells.Skip(1), 1)
                    : width > 2 && Counts(body[0].Cells, 0) && body.Skip(1).Any(row => row.Cells.Any(cell => !cell.All(char.IsAsciiDigit)))
            );
        if (numberedHeader)
            (first, body) = (first + 1, body[1..]);
        bool labelled =
            width > 1
            && (
                body.All(row => !IsNumber(row.Cells[0], row))
                || (
                    first > 0
                    && rows[first - 1].Cells is ["", _, ..]
                    && (Counts(body.Select(row => row.Cells[0]), 0) || Counts(body.Select(row => row.Cells[0]), 1))
                )
            );
        if (body.Count < rows.Count || labelled)
            notify($"read the numbers on lines {body[0].Line} to {body[^1].Line}, and left out the labels around them.");
        int skipped = Math.Max(labelled ? 1 : 0, body.Min(row => row.Cells.TakeWhile(cell => cell == "").Count()));
        return [.. body.Select(row => row with { Cells = row.Cells[skipped..] })];
    }

    [GeneratedRegex(@"^\s*(?:\w+\s*=\s*)?\[(.*)\]\s*;?\s*$", RegexOptions.Singleline)]
    private static partial Regex Bracketed();
}
