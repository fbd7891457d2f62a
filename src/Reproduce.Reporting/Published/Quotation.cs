using Reproduce.Experiments;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;

namespace Reproduce.Reporting.Published;

/// <summary>One method's published numbers as rows on our cases, to stand in a table beside ours.</summary>
internal sealed record Quotation(RecordedMethod Method, IReadOnlyList<Row> Rows)
{
    public static Quotation Of(string name, Publication publication, Matcher matcher)
    {
        var method = new RecordedMethod(name, $"{name} (quoted)", MethodKind.Folder);
        IEnumerable<Row> rows =
            from number in publication.Numbers
            where number.Cell.Method == Columns.Canonical(name)
            from input in matcher.CasesOf(number)
            select new Row(input, method, NamedValues.Empty) { Measures = number.Measures };

        // A line that leaves a column blank can overlap one that fills it. Neither is then known to be meant.
        IEnumerable<IGrouping<Case, Row>> certain = rows.GroupBy(row => row.Case).Where(lines => lines.Count() == 1);
        return new(method, [.. certain.Select(lines => lines.Single())]);
    }
}
