using Reproduce.Experiments.Definitions;
using Reproduce.Imaging.Formats.Text;

namespace Reproduce.Reporting.Published;

/// <summary>Parses a CSV file of published numbers, as people and spreadsheets write it.</summary>
internal sealed class PublishedFile
{
    private const int MaxSkipsShown = 3;

    private static readonly string[] RequiredColumns = [Axes.Image, Axes.Method];
    private static readonly string[] NeverBlank = [.. RequiredColumns, "blur", "noise"];
    private static readonly string[] MissingValues = ["", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null"];

    private readonly List<TextRow> body;
    private readonly RowFilter where;
    private readonly IReadOnlyList<string> caseAxes;
    private readonly IReadOnlyList<string> measures;
    private readonly List<PublishedColumn> columns;
    private readonly List<string> header;
    private readonly bool hasDecimalCommas;

    /// <summary>The columns that are not measures, and are not used to match or select lines.</summary>
    private readonly string[] otherColumns;

    /// <summary>Messages about the lines and cells that were skipped, but may have been meant as data.</summary>
    private readonly List<string> skipped = [];

    /// <summary>Messages about results that are, or seem to be, percentages without saying so.</summary>
    private readonly List<(int Line, string Notice)> unitNotices = [];

    /// <summary>The axes of <paramref name="where"/> may be any of the file's columns.</summary>
    public PublishedFile(string text, RowFilter where, IReadOnlyList<string> caseAxes, IReadOnlyList<string> measures)
    {
        this.where = where;
        this.caseAxes = caseAxes;
        List<TextRow> lines = DelimitedText.Parse(text);
        hasDecimalCommas = DelimitedText.HasDecimalCommas(lines);

        string[] required = [.. RequiredColumns.Union(where.Allowed.Select(each => RunColumns.Canonical(each.Axis)))];
        string[] known = [.. caseAxes, Axes.Method, .. measures.Select(RunColumns.Canonical)];
        bool HasRequired(List<PublishedColumn> found) =>
            required.All(name => found.Exists(column => column.Name == name || column.Heading == name));
        int headerIndex = lines.FindIndex(line => HasRequired(PublishedColumn.Of(line, known)));
        if (headerIndex < 0)
            throw new BadInputException($"no line names the columns {string.Join(", ", required)}. Add that header.");
        TextRow headings = lines[headerIndex];
        body = lines[(headerIndex + 1)..];
        columns = PublishedColumn.Of(headings, known);
        header = columns.ConvertAll(column => column.Name);
        if (header.Find(name => name != "" && header.IndexOf(name) != header.LastIndexOf(name)) is { } twice)
            throw new BadInputException($"line {headings.Line}: there are two columns '{twice}'. Remove one.");
        this.measures = [.. measures.Where(measure => header.Contains(RunColumns.Canonical(measure)))];
        otherColumns = [.. header.Except([.. required, .. known, ""])];
    }

    public bool HasMeasures => measures.Count > 0;

    /// <summary>The selected lines. There must be at least one, and at most one for each case and method.</summary>
    public List<PublishedNumber> ReadDistinctLines()
    {
        Dictionary<(string Method, NamedValues Case), PublishedNumber> numbers = [];
        foreach (PublishedNumber number in ReadLines())
        {
            var key = (number.Method, number.Case);
            if (!numbers.TryAdd(key, number))
            {
                string[] differing = [.. otherColumns.Where(name => numbers[key].Unused[name] != number.Unused[name])];
                throw new BadInputException(
                    $"lines {numbers[key].Line} and {number.Line} are for the same case and method. "
                        + "Remove one, or choose between them with 'where'."
                        + (differing.Length > 0 ? $" They differ in unused columns: {Prose.List(differing)}." : "")
                );
            }
        }

        if (numbers.Count == 0)
            throw new BadInputException("no line is left to compare with. Check 'where'.");
        return [.. numbers.Values.OrderBy(number => number.Line)];
    }

    public IEnumerable<PublishedNumber> ReadLines()
    {
        foreach (TextRow line in body.Where(line => !IsHeader(line)))
        {
            if (IsNote(line))
            {
                if (line.Cells[^1].AsSpan().ContainsAny(",;\t"))
                    skipped.Add($"line {line.Line} is a single cell, and was taken for a note. Check its separators.");
                continue;
            }

            if (line.Cells.Length > header.Count)
            {
                throw new BadInputException(
                    $"line {line.Line} has {line.Cells.Length} cells for {header.Count} columns. "
                        + "Use decimal points, or quote the numbers."
                );
            }

            foreach ((string column, _) in where.Allowed.Where(allowed => Cell(line, allowed.Axis) == ""))
                skipped.Add($"line {line.Line} has no {column}, so 'where' does not keep it.");
            if (where.Allowed.All(allowed => allowed.Values.Contains(Value(line, allowed.Axis))))
                yield return Read(line);
        }
    }

    /// <summary>Notices of the columns, lines and <c>where</c> values that went unused. Read the lines first.</summary>
    public IEnumerable<string> Notices(IEnumerable<string> parameters)
    {
        // A column named after a parameter documents the paper's setting, so it gets no notice.
        string[] unknown = [.. otherColumns.Except(parameters.Select(RunColumns.Canonical))];
        string[] unstated = [.. NeverBlank.Except(header)];
        string advice = unstated.Length == 0 ? "" : $" If one gives the {string.Join(" or ", unstated)}, name it so.";
        if (unknown.Length > 0)
            yield return $"columns that are no axis or measure here are not used: {Prose.List(unknown)}.{advice}";
        foreach (IGrouping<string, int> lines in unitNotices.GroupBy(each => each.Notice, each => each.Line))
        {
            string more = lines.Count() > 1 ? $" and {lines.Count() - 1} more" : "";
            yield return $"line {lines.First()}{more}: {lines.Key}";
        }

        foreach (string message in skipped.Take(MaxSkipsShown))
            yield return message;
        if (skipped.Count > MaxSkipsShown)
            yield return $"{skipped.Count - MaxSkipsShown} more lines or cells are passed over like those.";
        foreach ((string column, string[] values) in where.Allowed)
        {
            foreach (string value in values.Where(value => !body.Exists(line => Value(line, column) == value)))
                yield return $"'where' asks for {column} '{value}', which matches no line.";
        }
    }

    private static bool IsNote(TextRow line) => line.Cells.Count(cell => cell != "") <= 1;

    /// <summary>Concatenated files repeat the header.</summary>
    private bool IsHeader(TextRow line) =>
        line.Cells.Select(RunColumns.Canonical).SequenceEqual(columns.Select(column => column.Heading));

    private PublishedNumber Read(TextRow line)
    {
        if (NeverBlank.Intersect(header).FirstOrDefault(column => Cell(line, column) == "") is { } blank)
            throw new BadInputException($"line {line.Line}: {blank} is empty. Fill it in on every line.");
        bool hasNoise = Value(line, "noise") is not ("" or PublishedNumber.AnyValue);
        if (hasNoise && Number(line, "noise") is not (>= 0 and <= 1))
        {
            throw new BadInputException(
                $"line {line.Line}: noise is '{Cell(line, "noise")}', but runs from 0 to 1. Write 30% as 0.3."
            );
        }

        Dictionary<string, double> values = [];
        foreach (string measure in measures)
        {
            try
            {
                if (Number(line, measure) is { } value)
                    values[measure] = value;
            }
            catch (BadInputException) when (Measures.Standard.All(standard => standard.Name != measure))
            {
                // Outside PSNR, SSIM and RE, papers print text such as "12 min", which need not stop a run.
                skipped.Add($"line {line.Line}: {measure} is not used, because '{Cell(line, measure)}' is no number.");
            }
        }

        if (HasMeasures && values.Count == 0)
            throw new BadInputException($"line {line.Line} has no result. Fill in {measures[0]}, or remove the line.");
        CheckUnits(line, values);
        IEnumerable<string> named = caseAxes.Where(axis => Cell(line, axis) != "");
        var caseValues = new NamedValues(named.Select(axis => (axis, Value(line, axis))));
        return new(line.Line, Cell(line, Axes.Method), Value(line, Axes.Method), caseValues, values)
        {
            Unused = new(otherColumns.Select(column => (column, Cell(line, column)))),
        };
    }

    /// <summary>Converts an SSIM that can only be a percentage. An RE that seems to be one is only reported.</summary>
    private void CheckUnits(TextRow line, Dictionary<string, double> values)
    {
        foreach (string ssim in (string[])[Measures.Ssim.Name, Measures.DownsampledSsim.Name])
        {
            if (values.GetValueOrDefault(ssim) is not (> 1 and <= 100))
                continue;
            values[ssim] /= 100;
            string notice = $"{ssim} is above 1, so it is read as a percentage. If it is one, write '{ssim} (%)'.";
            unitNotices.Add((line.Line, notice));
        }

        // RE = 10^(−PSNR/20) / RMS and RMS ≤ 1, so an RE in percent implies an image with an RMS of at most 0.01.
        double error = values.GetValueOrDefault(Measures.RelativeError.Name);
        bool hasPsnr = values.TryGetValue(Measures.Psnr.Name, out double psnr);
        if (hasPsnr ? Math.Pow(10, -psnr / 20) < 0.01 * error : error > 1)
            unitNotices.Add((line.Line, "re looks like a percentage, but is read as written. If so, write 're (%)'."));
    }

    /// <summary>The cell as written. Under the name of a column of percentages, a number gets its % sign.</summary>
    private string Cell(TextRow line, string column)
    {
        string name = RunColumns.Canonical(column);
        int index = columns.FindIndex(each => each.Name == name || each.Heading == name);
        string cell = Csv.Unguard(line.Cells.ElementAtOrDefault(index) ?? "");
        bool lacksSign = cell is [.., >= '0' and <= '9'] && columns[index].IsPercentage && columns[index].Name == name;
        return lacksSign ? cell + "%" : cell;
    }

    private string Value(TextRow line, string column)
    {
        string cell = Cell(line, column);
        bool isNumber = DelimitedText.TryParseNumber(cell, line.Line, hasDecimalCommas, out double number);
        return RunColumns.Canonical(RunColumns.Canonical(column), isNumber ? Numbers.Format(number) : cell);
    }

    private double? Number(TextRow line, string column)
    {
        string value = Value(line, column);
        if (MissingValues.Contains(value))
            return null;

        // In a measure's column 31.2/0.91 is two results in one cell, and not a fraction.
        bool isJoined = measures.Contains(column) && Cell(line, column).Contains('/');
        if (!isJoined && Numbers.TryParse(value, out double number))
            return Cell(line, column).EndsWith('%') && Measures.Find(column)?.Unit == "%" ? 100 * number : number;
        throw new BadInputException(
            $"line {line.Line}: {column} is '{Cell(line, column)}', which is not a number. "
                + "Correct it, or remove the line."
        );
    }
}
