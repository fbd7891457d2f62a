using System.Text;
using Reproduce.Experiments.Store;

namespace Reproduce.Reporting.Tables;

/// <summary>A table as CSV, Markdown and LaTeX. Whatever a user wrote stays text in each.</summary>
internal static class TableFormats
{
    private static readonly Dictionary<char, string> LatexEscapes = new()
    {
        ['\\'] = @"\textbackslash{}",
        ['~'] = @"\textasciitilde{}",
        ['^'] = @"\textasciicircum{}",
        ['<'] = @"\textless{}",
        ['>'] = @"\textgreater{}",
        ['|'] = @"\textbar{}",
        ['['] = "{[}",
        [']'] = "{]}",
        ['*'] = "{*}",
        ['\n'] = " ",
        ['±'] = @"$\pm$",
        ['×'] = @"$\times$",
        ['−'] = "$-$",
        ['μ'] = @"$\mu$",
        ['λ'] = @"$\lambda$",
        ['γ'] = @"$\gamma$",
        ['σ'] = @"$\sigma$",
        ['α'] = @"$\alpha$",
        ['β'] = @"$\beta$",
    };

    /// <summary>Plain numbers, with a column for each interval. CSV has no bold.</summary>
    public static string Csv(Table table)
    {
        bool[] hasMargin = [.. table.Headings.Select((_, column) => table.Lines.Any(line => line[column].Margin is not null))];
        IEnumerable<string> Spread(IEnumerable<(string Value, string Margin)> cells) =>
            cells.SelectMany((cell, column) => hasMargin[column] ? [cell.Value, cell.Margin] : (string[])[cell.Value]);
        return RunsFile.ToCsv([
            Spread(table.Headings.Select(heading => (heading.Raw, heading.Raw + " ci95"))),
            .. table.Lines.Select(line => Spread(line.Select(entry => (entry.Raw, entry.Margin ?? "")))),
        ]);
    }

    public static string Markdown(Table full)
    {
        Table table = full.Printed;
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        static string Escape(string text) =>
            string.Concat(
                text.Select(letter =>
                    letter == '\n' ? " "
                    : "\\`*_[]<>|&$~#".Contains(letter, StringComparison.Ordinal) ? $"\\{letter}"
                    : letter.ToString()
                )
            );
        return string.Join(
            '\n',
            (string[])
                [
                    .. table.Caption == "" ? [] : (string[])[$"**{Escape(table.Caption.Trim())}**", ""],
                    Line(table.Headings.Select(heading => Escape(string.Join(' ', heading.Path)))),
                    Line(table.Headings.Select((_, column) => column < table.Stubs ? ":--" : "--:")),
                    .. table.Lines.Select(
                        (line, row) =>
                            Line(
                                line.Select(
                                    (entry, column) => entry.IsBest ? $"**{Escape(entry.Text)}**" : Escape(table.TextAt(row, column))
                                )
                            )
                    ),
                    .. table.Notes.SelectMany(note => (string[])["", Escape(note)]),
                    "",
                ]
        );
    }

    /// <summary>A float that needs booktabs alone, and shrinks to the line's width if graphicx is loaded too.</summary>
    public static string Latex(Table full)
    {
        Table table = full.Printed;
        var text = new StringBuilder();
        void Add(string line) => text.Append(line).Append('\n');
        Add(@"% Needs \usepackage{booktabs}. With graphicx, a wide table shrinks to fit.");
        Add("\\begin{table}[htbp]\n\\centering\\footnotesize");
        Add(
            $@"\caption{{{EscapeLatex(table.Caption)}}}\label{{tab:{string.Concat(table.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'))}}}"
        );
        Add($@"\sbox0{{\begin{{tabular}}{{{new string('l', table.Stubs)}{new string('r', table.Headings.Count - table.Stubs)}}}");
        Add(@"\toprule");
        List<List<(string Text, int Span)>> headings = table.HeadingRows();
        foreach (List<(string Text, int Span)> spans in headings[..^1])
        {
            Add(string.Join(" & ", spans.Select(span => $@"\multicolumn{{{span.Span}}}{{c}}{{{EscapeLatex(span.Text)}}}")) + @" \\");
            Add(
                string.Concat(
                    spans.Select(
                        (span, i) =>
                            span.Text == ""
                                ? ""
                                : $@"\cmidrule(lr){{{spans.Take(i).Sum(before => before.Span) + 1}-{spans.Take(i + 1).Sum(upTo => upTo.Span)}}}"
                    )
                )
            );
        }

        Add(string.Join(" & ", headings[^1].Select(span => EscapeLatex(span.Text))) + @" \\");
        foreach ((int row, IReadOnlyList<Entry> line) in table.Lines.Index())
        {
            if (row == 0 || (table.Stubs > 1 && !table.Continues(row)))
                Add(@"\midrule");
            Add(
                string.Join(
                    " & ",
                    line.Select(
                        (entry, column) => entry.IsBest ? $@"\textbf{{{EscapeLatex(entry.Text)}}}" : EscapeLatex(table.TextAt(row, column))
                    )
                ) + @" \\"
            );
        }

        Add("\\bottomrule\n\\end{tabular}}");
        Add(@"\ifdim\wd0>\linewidth\ifdefined\resizebox\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\else\usebox0\fi");
        if (table.Notes.Count > 0)
            Add($@"\par\smallskip\parbox{{\linewidth}}{{\scriptsize {EscapeLatex(string.Join(' ', table.Notes))}}}");
        Add(@"\end{table}");
        return text.ToString();
    }

    private static string EscapeLatex(string text) =>
        string.Concat(
                text.Select(letter =>
                    LatexEscapes.GetValueOrDefault(letter)
                    ?? ("&%$#_{}".Contains(letter, StringComparison.Ordinal) ? $"\\{letter}" : letter.ToString())
                )
            )
            .Replace("--", "-{}-", StringComparison.Ordinal);
}
