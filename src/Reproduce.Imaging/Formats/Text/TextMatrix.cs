using System.Text;
using System.Text.RegularExpressions;

namespace Reproduce.Imaging.Formats.Text;

/// <summary>
/// Matrices as text: CSV from a spreadsheet, pandas or thermal software, MATLAB's <c>save -ascii</c> or
/// <c>[1 2; 3 4]</c>, and NumPy's <c>savetxt</c>.
/// </summary>
internal static partial class TextMatrix
{
    public static ImageSet Open(byte[] bytes, ImageAddress address, Action<string> notify)
    {
        UnsupportedFormats.RequireText(bytes);
        string text = TextDecoding.Decode(bytes, _ => { });
        if (text.Contains("# ndims:", StringComparison.Ordinal) || text.Split("# name:").Length > 2)
        {
            throw new BadInputException(
                "this is Octave's text format with more than one plain matrix. Save it with save('-v7', ...).");
        }

        if (Bracketed().Match(text) is { Success: true } literal)
            text = RowsOf(literal.Groups[1].Value);
        else
            text = MatlabDisplay.ToPlainRows(text);
        List<TextRow> rows = DelimitedText.Parse(text, out string delimiter);
        CellParser cells = CellParser.Detect(rows, delimiter, notify);
        bool isPlain = address.Has(ImageAddress.Plain);
        List<List<TextRow>> blocks = isPlain ? [rows] : TextBlocks.Split(rows, cells, notify);
        Limits.RequireCount(blocks.Count);
        return new(blocks.Count, index =>
        {
            // With several blocks, the notice about the split already covers their labels.
            TextTable table = TextTable.Read(blocks[index], cells, blocks.Count == 1 ? notify : _ => { });
            if (delimiter == ",")
                RejectAmbiguousCommas(table);
            Image? list = isPlain ? null : TableIndices.FromPixelList(table, notify);
            Image values = isPlain ? table.Values : list ?? TableIndices.RemoveIndices(table.Values, notify);
            return new(values, SampleType.Float64);
        });
    }

    /// <summary>Writes CSV. Each frame of a stack follows a comment line, which NumPy's <c>loadtxt</c> skips.</summary>
    public static byte[] Write(ImageSet set)
    {
        var file = new MemoryStream();
        foreach ((int index, StoredImage image) in set.ReadAllForWriting(requireSameShape: true).Index())
        {
            if (set.Count > 1)
                file.Write(Encoding.UTF8.GetBytes($"# frame {index + 1}\n"));
            for (int row = 0; row < image.Values.Rows; row++)
            {
                string line = string.Join(',', image.Values.Row(row).ToArray().Select(Numbers.Format));
                file.Write(Encoding.UTF8.GetBytes(line + "\n"));
            }
        }

        return file.ToArray();
    }

    /// <summary>Where each row has brackets of its own, a line break in one only wraps it, as NumPy prints.</summary>
    private static string RowsOf(string literal)
    {
        string unwrapped = InnerBrackets().Replace(literal, row => row.Value.Replace('\n', ' '));
        return RowEnd().Replace(unwrapped, "\n").Replace('[', ' ');
    }

    private static void RejectAmbiguousCommas(TextTable table)
    {
        static bool IsFraction(TextRow row) => row.Cells is ["0", string digits] && digits.All(char.IsAsciiDigit);
        if (table.Rows.Count > 2 && table.Rows.TrueForAll(IsFraction))
        {
            throw new BadInputException(
                $"line {table.Rows[0].Line}: this could be one column with decimal commas, or two columns. "
                + "Save it with decimal points.");
        }
    }

    [GeneratedRegex(@"^\s*(?:\w+\s*=\s*)?\[(.*)\]\s*;?\s*$", RegexOptions.Singleline)]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\[[^\[\];]*\]")]
    private static partial Regex InnerBrackets();

    [GeneratedRegex(@"(?:\],?|;)[ \t]*\n?")]
    private static partial Regex RowEnd();
}
