using Reproduce.Experiments;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Published;

/// <summary>Parses a CSV file of published numbers, as people and spreadsheets write it.</summary>
internal sealed class PublishedFile
{
    private static readonly string[] Needed = [Axes.Image, Axes.Method];
    private static readonly string[] NeverBlank = [.. Needed, "blur", "noise"];
    private static readonly string[] NoNumber = ["", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null"];

    private readonly List<TextRow> lines;
    private readonly List<string> skipped = [];
    private readonly Filter where;
    private readonly IReadOnlyList<string> caseAxes;
    private readonly IReadOnlyList<string> measures;
    private readonly List<string> header;
    private readonly int top;
    private readonly bool hasDecimalCommas;

    /// <param name="text">The file.</param>
    /// <param name="where">Keeps lines. Its axes are any of the file's columns.</param>
    /// <param name="caseAxes">The columns that describe a case.</param>
    /// <param name="measures">The columns that hold results.</param>
    public PublishedFile(string text, Filter where, IReadOnlyList<string> caseAxes, IReadOnlyList<string> measures)
    {
        this.where = where;
        this.caseAxes = caseAxes;
        lines = DelimitedText.Parse(text);
        hasDecimalCommas = DelimitedText.HasDecimalCommas(lines);

        string[] required = [.. Needed.Union(where.Allowed.Select(allowed => ColumnName(allowed.Axis)))];
        top = lines.FindIndex(line => required.All(line.Cells.Select(ColumnName).Contains));
        if (top < 0)
            throw new BadInputException($"no line names the columns {string.Join(", ", required)}. Add that header.");
        header = [.. lines[top].Cells.Select(ColumnName)];
        if (header.Find(name => name != "" && header.IndexOf(name) != header.LastIndexOf(name)) is { } twice)
            throw new BadInputException($"line {lines[top].Line}: there are two columns '{twice}'. Remove one.");
        this.measures = [.. measures.Where(measure => header.Contains(ColumnName(measure)))];
        OtherColumns = [.. header.Except([.. required, .. caseAxes, .. measures.Select(ColumnName), ""])];
    }

    /// <summary>Those that are neither results nor used to match or keep lines.</summary>
    public IReadOnlyList<string> OtherColumns { get; }

    public bool HasMeasures => measures.Count > 0;

    /// <summary>What <see cref="Numbers"/> passed over that may have been meant as data.</summary>
    public IReadOnlyList<string> Skipped => skipped;

    public static string ColumnName(string heading) => Columns.Canonical(heading);

    public List<PublishedNumber> Numbers()
    {
        Dictionary<PublishedCell, PublishedNumber> numbers = [];
        foreach (TextRow line in lines.Skip(top + 1).Where(line => !IsHeader(line)))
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
            if (!where.Allowed.All(allowed => allowed.Values.Contains(Value(line, allowed.Axis))))
                continue;
            PublishedNumber number = Read(line);
            if (!numbers.TryAdd(number.Cell, number))
            {
                throw new BadInputException(
                    $"lines {numbers[number.Cell].Line} and {line.Line} are for the same case and method. "
                        + "Remove one, or choose between them with 'where'."
                );
            }
        }

        if (numbers.Count == 0)
            throw new BadInputException("no line is left to compare with. Check 'where'.");
        return [.. numbers.Values.OrderBy(number => number.Line)];
    }

    /// <summary>Whether any line has this value, in its canonical spelling.</summary>
    public bool Has(string column, string value) => lines.Skip(top + 1).Any(line => Value(line, column) == value);

    private static bool IsNote(TextRow line) => line.Cells.Count(cell => cell != "") <= 1;

    /// <summary>A repeated header comes from joining files.</summary>
    private bool IsHeader(TextRow line) => line.Cells.Select(ColumnName).SequenceEqual(header);

    private PublishedNumber Read(TextRow line)
    {
        if (NeverBlank.Intersect(header).FirstOrDefault(column => Cell(line, column) == "") is { } blank)
            throw new BadInputException($"line {line.Line}: {blank} is empty. Fill it in on every line.");
        bool hasNoise = Value(line, "noise") is not ("" or PublishedCell.Any);
        if (hasNoise && Number(line, "noise") is not (>= 0 and <= 1))
        {
            throw new BadInputException(
                $"line {line.Line}: noise is '{Cell(line, "noise")}', but runs from 0 to 1. Write 30% as 0.3."
            );
        }

        Dictionary<string, double> values = [];
        foreach (string measure in measures)
        {
            if (IsUnreadable(line, measure))
                skipped.Add($"line {line.Line}: {measure} is not used, because '{Cell(line, measure)}' is no number.");
            else if (Number(line, measure) is { } value)
                values[measure] = value;
        }

        if (HasMeasures && values.Count == 0)
            throw new BadInputException($"line {line.Line} has no result. Fill in {measures[0]}, or remove the line.");
        IEnumerable<string> named = caseAxes.Where(axis => Cell(line, axis) != "");
        var input = new NamedValues(named.Select(axis => (axis, Value(line, axis))));
        return new(line.Line, Cell(line, Axes.Method), new(Value(line, Axes.Method), input), values);
    }

    private string Cell(TextRow line, string column) =>
        Csv.Unguard(line.Cells.ElementAtOrDefault(header.IndexOf(ColumnName(column))) ?? "");

    private string Value(TextRow line, string column)
    {
        string cell = Cell(line, column);
        bool isNumber = DelimitedText.TryNumber(cell, line.Line, hasDecimalCommas, out double number);
        return Columns.Canonical(ColumnName(column), isNumber ? Imaging.Numbers.Format(number) : cell);
    }

    private double? Number(TextRow line, string column)
    {
        string value = Value(line, column);
        if (NoNumber.Contains(value))
            return null;

        // In a measure's column 31.2/0.91 is two results in one cell, and not a fraction.
        bool isJoined = measures.Contains(column) && Cell(line, column).Contains('/');
        if (!isJoined && Imaging.Numbers.TryParse(value, out double number))
            return Cell(line, column).EndsWith('%') && IsInPerCent(column) ? 100 * number : number;
        throw new BadInputException(
            $"line {line.Line}: {column} is '{Cell(line, column)}', which is not a number. "
                + "Correct it, or remove the line."
        );
    }

    /// <summary>Outside the standard three, papers print such things as "12 min", which need not stop a run.</summary>
    private bool IsUnreadable(TextRow line, string measure)
    {
        if (Measures.Standard.Any(standard => standard.Name == measure))
            return false;
        try
        {
            Number(line, measure);
            return false;
        }
        catch (BadInputException)
        {
            return true;
        }
    }

    private static bool IsInPerCent(string column) => Measures.Find(column)?.Unit == "%";
}
