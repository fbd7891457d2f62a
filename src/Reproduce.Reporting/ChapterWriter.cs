using Reproduce.Experiments;
using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Output;
using Reproduce.Reporting.Tables;
using Reproduce.Reporting.Tables.Formats;

namespace Reproduce.Reporting;

/// <summary>Writes one experiment's folder: first its numbers, then its figures, and last its provenance.</summary>
internal sealed class ChapterWriter(Chapter chapter, ReportRequest request)
{
    private readonly OutputFolder folder = new(Path.Combine(request.Destination, chapter.Name), chapter.RecordedFiles);
    private readonly Lazy<IResultImages> images = new(() => request.Images(chapter.Experiment));

    public RecordedFiles Written => folder.Written;

    public static void Write(OutputFolder folder, Table table, string experiment, Action<string> notify)
    {
        string latex = LatexTable.Of(table, experiment);
        folder.Write(table.Name + ".csv", CsvTable.Of(table));
        folder.Write(table.Name + ".md", MarkdownTable.Of(table));
        folder.Write(table.Name + ".tex", latex);
        string letters = string.Join(' ', LatexText.Unsettable(latex).Distinct());
        if (letters != "")
        {
            string path = $"{experiment}/{table.Name}.tex".TrimStart('/');
            notify($"{path}: pdflatex has no font for {letters}, and prints a code instead. Use XeLaTeX or LuaLaTeX.");
        }
    }

    public void WriteNumbers()
    {
        foreach (string record in chapter.Experiment.Provenance.Outputs.Keys.Where(Provenance.IsRecord))
            folder.Keep(record);
        foreach (Table table in chapter.Tables)
            Write(folder, table, chapter.Name, request.Notify);
    }

    public void WriteFigures(FigureWriter writer, SeriesStyles styles, CancellationToken cancellation)
    {
        string[] data =
        [
            Hashes.OfFile(Path.Combine(chapter.Experiment.Folder, RunsFile.Name)),
            chapter.Results.Aim.Name,
            string.Join(' ', chapter.Results.Set.Asked.Concat(chapter.Results.Set.Quality)),
            string.Join(' ', chapter.Experiment.Provenance.Images),
            .. chapter.Results.Rows.Select(row => $"{row.Method.Kind} {styles.IndexOf(row.Method)}").Distinct(),
        ];
        bool isUnchanged = true;
        foreach (FigureSpec spec in chapter.Figures.Where(spec => !(request.IsShareable && spec.Kind.ShowsImages)))
        {
            cancellation.ThrowIfCancellationRequested();
            Figure Build(Action<string> notify) => Draw(spec, styles, notify);
            isUnchanged &= writer.Write(folder, new(chapter.Name, spec.Name, [.. data, spec.Declaration], Build));
        }

        foreach (Slider slider in request.IsShareable ? [] : Slider.Of(chapter))
            Write(slider, mayKeep: isUnchanged || request.IsRebuild);
    }

    /// <summary>Removes what an earlier report left, and records what is there now.</summary>
    public void Seal()
    {
        string path = folder.Written.Folder;
        Provenance provenance = chapter.Experiment.Provenance;
        if ((folder.IsInPlace ? provenance : Provenance.TryRead(path)) is { } earlier)
            folder.RemoveStale(new(path, earlier.Outputs), request.Notify);
        if (!folder.IsInPlace)
            provenance = provenance.Moved(chapter.Experiment.Folder, path);
        provenance = provenance with
        {
            Outputs = folder.Written.Hashes,
            Attachments = [.. provenance.Attachments.UnionBy(chapter.Layout.Attachments, file => file.Path)],
            Reported = ReportProvenance.Now(),
        };
        provenance.Write(path);
    }

    private Figure Draw(FigureSpec spec, SeriesStyles styles, Action<string> notify)
    {
        var input = new FigureInput(spec.Select(chapter.Results), images.Value, styles, spec.Across, notify);
        Figure figure = spec.Figure.Draw(input);
        return figure with { Notes = [.. spec.Remarks, .. figure.Notes] };
    }

    /// <summary>Its files are named after the solve, whose pixels change only if it is computed again.</summary>
    private void Write(Slider slider, bool mayKeep)
    {
        if (mayKeep && folder.Source.IsIntact(slider.Before) && folder.Source.IsIntact(slider.After))
        {
            folder.Keep(slider.Before);
            folder.Keep(slider.After);
            return;
        }

        if (TryLoad(slider) is not var (before, after))
            return;
        folder.Write(slider.Before, Raster.WritePicture(before));
        folder.Write(slider.After, Raster.WritePicture(after));
    }

    /// <summary>The figure that shows the same images has said why they are not to be had.</summary>
    private (Image Before, Image After)? TryLoad(Slider slider)
    {
        try
        {
            return (images.Value.Observed(slider.Row), images.Value.Restored(slider.Row));
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
