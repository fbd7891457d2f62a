namespace Reproduce.Imaging.Formats;

/// <summary>Reads the cells of one text file as numbers, with that file's decimal mark.</summary>
internal sealed record TextCells(bool HasDecimalCommas)
{
    /// <summary>Finds the decimal mark.</summary>
    public static TextCells For(List<TextRow> rows, string delimiter, Action<string> notify)
    {
        if (DelimitedText.HasDecimalCommas(rows))
            return new(true);

        // Semicolons separate the values exactly where the comma is the decimal mark.
        int withComma = rows.Sum(row => row.Cells.Count(DelimitedText.MayBeGrouped));
        if (delimiter != ";" || 2 * withComma <= rows.Sum(row => row.Cells.Length))
            return new(false);
        string example = rows.SelectMany(row => row.Cells).First(DelimitedText.MayBeGrouped);
        notify($"its values are separated by semicolons, so the comma in {example} was taken for the decimal mark.");
        return new(true);
    }

    public static bool IsInfinity(string cell) => cell.TrimStart('-', '+').ToUpperInvariant() is "INF";

    /// <summary>NaN marks a pixel without data. Null if the cell is neither that nor a finite number.</summary>
    public double? Value(TextRow row, int column)
    {
        if (DelimitedText.TryNumber(row.Cells[column], row.Line, HasDecimalCommas, out double value))
            return value;
        return row.Cells[column].TrimStart('-', '+').ToUpperInvariant() is "NAN" ? double.NaN : null;
    }

    public bool IsNumber(TextRow row, int column) => Value(row, column) is not null || IsInfinity(row.Cells[column]);

    public bool HasNumbers(TextRow row) => Enumerable.Range(0, row.Cells.Length).Any(column => IsNumber(row, column));

    public int CountNumbers(TextRow row) =>
        Enumerable.Range(0, row.Cells.Length).Count(column => IsNumber(row, column));

    public bool BeginsWithLabel(TextRow row) => row.Cells[0] != "" && !IsNumber(row, 0);
}
