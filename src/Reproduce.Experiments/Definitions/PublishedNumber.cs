using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Definitions;

/// <summary>One result from a paper, and the rows that it is compared with. It never enters a computation.</summary>
internal sealed record PublishedNumber(Filter Rows, double Psnr, double? Ssim, double? Re)
{
    private static readonly string[] Needed = ["image", "method", "psnr"];

    public static List<PublishedNumber> Read(Fields fields, Problems problems, Action<string> notify)
    {
        if (fields.Scalar("file") is not { } file)
            return [];
        Filter where = OutputReader.ReadFilter(fields["where"], problems);
        return problems.Try(file.Place, () =>
        {
            string text = NodeReader.ReadText(file.AsPath, notify);
            return BadInputException.About(file.AsPath, () => Parse(text, where));
        }) ?? [];
    }

    private static List<PublishedNumber> Parse(string text, Filter where)
    {
        List<TextRow> lines = DelimitedText.Parse(text);
        string[] required = [.. Needed, .. where.Allowed.Keys.Select(Columns.Canonical)];
        int top = lines.FindIndex(line => required.All(line.Cells.Select(Columns.Canonical).Contains));
        if (top < 0)
            throw new BadInputException($"no line names the columns {string.Join(", ", required)}. Add that header.");
        List<string> header = [.. lines[top].Cells.Select(Columns.Canonical)];
        if (header.Where(name => name != "").CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new BadInputException($"line {lines[top].Line}: there are two columns '{twice}'. Remove one.");
        bool commas = DelimitedText.HasDecimalCommas(lines);

        // A line of one cell is a note, and a repeated header comes from joining files.
        List<PublishedNumber> numbers = [];
        Dictionary<string, int> seen = [];
        foreach (
            TextRow line in lines
                .Skip(top + 1)
                .Where(line => line.Cells.Count(cell => cell != "") > 1 && !line.Cells.SequenceEqual(lines[top].Cells))
        )
        {
            string Cell(string column) => line.Cells.ElementAtOrDefault(header.IndexOf(Columns.Canonical(column))) ?? "";
            string Value(string column) =>
                DelimitedText.TryNumber(Cell(column), line.Line, commas, out double number)
                    ? Numbers.Format(number)
                    : Columns.Canonical(Cell(column));
            double? Number(string column) =>
                Value(column) is "" or "-" or "na" or "n/a" or "#n/a" or "nan" or "null" && column != "psnr" ? null
                : Numbers.TryParse(Value(column), out double number) ? number
                : throw new BadInputException(
                    $"line {line.Line}: {column} is '{Cell(column)}', which is not a number. Correct it, or remove the line."
                );

            if (line.Cells.Length > header.Count)
                throw new BadInputException(
                    $"line {line.Line} has {line.Cells.Length} cells for {header.Count} columns. Use decimal points, or quote the numbers."
                );
            if (!where.Allowed.All(allowed => allowed.Value.Contains(Value(allowed.Key))))
                continue;
            if (Needed.Concat(header.Intersect(["blur", "noise"])).FirstOrDefault(column => Cell(column) == "") is { } blank)
                throw new BadInputException($"line {line.Line}: {blank} is empty. Fill it in on every line.");
            if (Cell("noise") != "" && Number("noise") is not (>= 0 and <= 1))
                throw new BadInputException($"line {line.Line}: noise is '{Cell("noise")}', but runs from 0 to 1. Write 30% as 0.3.");
            Dictionary<string, string[]> axes = Columns
                .OfCase.Append("method")
                .Where(axis => Cell(axis) != "")
                .ToDictionary(axis => axis, string[] (axis) => [Value(axis)]);
            string identity = Hashes.Of(axes.Select(axis => axis.Key + axis.Value[0]));
            if (!seen.TryAdd(identity, line.Line))
                throw new BadInputException(
                    $"lines {seen[identity]} and {line.Line} are for the same case and method. Remove one, or choose between them with 'where'."
                );
            numbers.Add(new(new(axes), Number("psnr")!.Value, Number("ssim"), Number("re")));
        }

        return numbers.Count > 0 ? numbers : throw new BadInputException("no line is left to compare with. Check 'where'.");
    }
}
