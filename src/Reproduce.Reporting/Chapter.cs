using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Kinds;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting;

/// <summary>An observation and its restoration, as files.</summary>
internal sealed record BeforeAndAfter(string Caption, string Before, string After);

/// <summary>Writes one experiment's folder, and remembers what is in it for the report.</summary>
internal sealed class Chapter
{
    private const int MaxSliders = 6;

    private readonly Action<string> notify;

    /// <summary>Writes the numbers at once, before anything is plotted.</summary>
    public Chapter(string output, Results results, Action<string> notify)
    {
        (Results, this.notify, Folder, Comparisons) = (results, notify, new(output, results.Definition.Name), Comparison.Of(results));
        Definition definition = results.Definition;
        string[] columns = [.. Columns.BeforeParameters, .. results.Experiment.Parameters, .. Columns.AfterParameters];
        Folder.Write(RunsFile.Name, RunsFile.ToCsv([columns, .. results.Rows.Select(row => columns.Select(column => row[column]))]));
        foreach (Row row in results.Rows.Where(row => row.Outcome.Log != ""))
            Folder.Write(LogOf(row), $"{row.Cell}\n\n{row.Outcome.Log}");
        if (
            (
                definition.Baseline
                ?? (definition.Tables is null && Group.By(results.Rows, "method").Count > 1 ? definition.Methods[0].Label : null)
            ) is
            { } baseline
        )
            Add("ranking", () => Ranking.Build(results, baseline));
        foreach (TableSpec spec in definition.Tables ?? [Pivot.Default(results)])
            Add(spec.Name, () => new Pivot(results, spec, Comparisons).Build());
        if (definition.Published.Count > Comparisons.DistinctBy(item => item.Published).Count() && definition.Document.Overrides.Count == 0)
            notify(
                $"{definition.Name}: {definition.Published.Count - Comparisons.DistinctBy(item => item.Published).Count()} published lines match no row, and are not compared."
            );
    }

    public Results Results { get; }

    public OutputFolder Folder { get; }

    public List<Comparison> Comparisons { get; }

    public List<Table> Tables { get; } = [];

    public List<FigureSpec> Figures { get; } = [];

    public List<BeforeAndAfter> Sliders { get; } = [];

    public static string LogOf(Row row) => $"logs/{row.Cell.Key[..16]}.txt";

    public void Draw(FigureWriter writer, CancellationToken cancellation)
    {
        foreach (
            (FigureSpec spec, Results rows) in Results.Definition.Figures?.Select(spec => (spec, Results)) ?? DefaultFigures.Of(Results)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            if (!writer.TryWrite(Folder, spec, rows))
                continue;
            Figures.Add(spec);
            if (spec.Kind == "pictures")
                AddSliders(spec, rows);
        }
    }

    private void Add(string name, Func<Table> build)
    {
        try
        {
            Tables.Add(build());
        }
        catch (BadInputException error)
        {
            notify($"{Path.Combine(Folder.Name, name)} was not written: {error.Message}");
            return;
        }

        Folder.Write(Tables[^1]);
    }

    /// <summary>The last two methods of a figure, where a paper puts its own and a definition the one that it adds.</summary>
    private void AddSliders(FigureSpec spec, Results rows)
    {
        foreach (Row row in Pictures.Inputs(rows, spec)[0].Rows.Where(row => Pictures.IsShown(spec, row)).TakeLast(2))
        {
            (string before, string after) = ($"images/{row.Cell.Key[..16]}-observed.png", $"images/{row.Cell.Key[..16]}-restored.png");
            if (Folder.Has(after) || Sliders.Count >= MaxSliders)
                continue;
            Folder.Write(before, Raster.WritePicture(row.Cell.Case.Degradation.Apply(row.Cell.Case.Image.Load())));
            Folder.Write(after, Results.RecordOf(row).Picture);
            Sliders.Add(
                new(
                    $"{RowAxes.Phrase(row, ["image", "blur", "noise"])}: {RowAxes.Text(row, "method")}, {Measures.Format("psnr", row.Result!.Psnr)} dB",
                    before,
                    after
                )
            );
        }
    }
}
