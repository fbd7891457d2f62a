using System.Text.Json;
using Reproduce.Imaging;
using Spectre.Console;

namespace Reproduce.Cli.Terminal;

/// <summary>Answers on standard output.</summary>
internal static class Output
{
    /// <summary>JSON has no word for infinity; 1e999 reads as it in Python, JavaScript and MATLAB.</summary>
    public static void Json(params (string Name, double Value)[] members) =>
        Console.WriteLine(
            $"{{{string.Join(", ", members.Select(member => $"{JsonSerializer.Serialize(member.Name)}: {(double.IsInfinity(member.Value) ? "1e999" : Numbers.Format(member.Value))}"))}}}"
        );

    /// <summary>The first <paramref name="textColumns"/> columns are set left, and the rest right.</summary>
    public static void Table(
        IEnumerable<string> headings,
        IEnumerable<IEnumerable<(string Text, bool IsBold)>> lines,
        int textColumns = int.MaxValue
    )
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach ((int column, string heading) in headings.Index())
            table.AddColumn(new TableColumn(new Text(heading)) { Alignment = column < textColumns ? Justify.Left : Justify.Right });
        foreach (IEnumerable<(string Text, bool IsBold)> line in lines)
            table.AddRow(line.Select(cell => new Text(cell.Text, cell.IsBold ? new Style(decoration: Decoration.Bold) : Style.Plain)));
        if (Console.IsOutputRedirected)
            AnsiConsole.Profile.Width = 200;
        AnsiConsole.Write(table);
    }

    public static void Table(IEnumerable<string> headings, IEnumerable<string[]> lines) =>
        Table(headings, lines.Select(line => line.Select(text => (text, false))));
}
