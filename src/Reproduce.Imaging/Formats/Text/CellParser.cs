namespace Reproduce.Imaging.Formats.Text;

/// <summary>Reads the cells of one text file as numbers, with that file's decimal mark.</summary>
internal sealed record CellParser(bool HasDecimalCommas)
{
    /// <summary>Detects the file's decimal mark.</summary>
    public static CellParser Detect(List<TextRow> rows, string delimiter, Action<string> notify)
    {
        if (DelimitedText.HasDecimalCommas(rows))
            return new(true);

        // Locales that separate values by semicolons use a decimal comma, and a point to group thousands.
        string[] cells = [.. rows.SelectMany(row => row.Cells).Where(cell => !cell.Any(char.IsLetter))];
        string[] withComma = Array.FindAll(cells, DelimitedText.IsDigitGrouped);
        if (delimiter == ";" && 2 * withComma.Length > cells.Length)
        {
            notify($"it has semicolons between values, so the comma in {withComma[0]} was taken for the decimal mark.");
            return new(true);
        }

        string[] withPoint = Array.FindAll(cells, cell => cell.Contains('.', StringComparison.Ordinal));
        bool mayBeGrouped = withPoint.All(cell => DelimitedText.IsDigitGrouped(cell.Replace('.', ',')));
        if (delimiter == ";" && withPoint.Length > 0 && mayBeGrouped)
        {
            notify($"the point in {withPoint[0]} was taken for the decimal mark. "
                + "If it groups thousands, save the numbers without grouping.");
        }

        return new(false);
    }

    /// <summary>Whether the cell is text other than a placeholder for a missing number, such as N/A.</summary>
    public static bool IsAnnotation(string cell) =>
        cell is [char first, ..] && char.IsLetter(first) && cell.ToUpperInvariant() is not ("N/A" or "NULL" or "NONE");

    /// <summary>The cell's value: NaN for "NaN", R's "NA" or "n/a", and null if it is not a finite number.</summary>
    public double? Value(TextRow row, int column)
    {
        if (DelimitedText.TryParseNumber(row.Cells[column], row.Line, HasDecimalCommas, out double value))
            return value;
        string cell = row.Cells[column];
        return cell.TrimStart('-', '+').ToUpperInvariant() is "NAN" or "NA" || IsNotAvailable(cell) ? double.NaN : null;
    }

    public bool IsNumber(TextRow row, int column) => Value(row, column) is not null || IsInfinity(row.Cells[column]);

    /// <summary>A note such as "Lens: n/a" has none, but a whole row of n/a is one of pixels without data.</summary>
    public bool HasNumbers(TextRow row) =>
        Enumerable.Range(0, row.Cells.Length).Any(column => IsNumber(row, column) && !IsNotAvailable(row.Cells[column]))
        || (row.Cells.Length > 1 && row.Cells.All(IsNotAvailable));

    public int CountNumbers(TextRow row) =>
        Enumerable.Range(0, row.Cells.Length).Count(column => IsNumber(row, column));

    public bool BeginsWithLabel(TextRow row) => row.Cells[0] != "" && !IsNumber(row, 0);

    /// <summary>Excel writes #N/A, and in German #NV.</summary>
    private static bool IsNotAvailable(string cell) => cell.ToUpperInvariant() is "N/A" or "#N/A" or "#NV";

    private static bool IsInfinity(string cell) => cell.TrimStart('-', '+').ToUpperInvariant() is "INF";
}
