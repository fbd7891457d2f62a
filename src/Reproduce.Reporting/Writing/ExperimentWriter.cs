using Reproduce.Experiments.Ownership;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Imaging.Formats.Bitmaps;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Storage;
using Reproduce.Reporting.Tables;
using Reproduce.Reporting.Tables.Formats;

namespace Reproduce.Reporting.Writing;

/// <summary>Writes one experiment's folder: first its numbers, then its figures, and last its provenance.</summary>
internal sealed class ExperimentWriter(ExperimentReport report, ReportRequest request, OutputFailures failures)
{
    private readonly OutputFolder folder =
        new(request.WriterOf(report.Name), report.RecordedFiles, failures.Messages.Add);
    private readonly Lazy<IResultImages> images = new(() => request.Images(report.Experiment));

    public RecordedFiles Written => folder.Written;

    /// <summary>Writes a table as CSV, Markdown and LaTeX. The experiment is empty for a top-level table.</summary>
    public static void WriteTable(OutputFolder folder, ResultTable table, string experiment, Action<string> notify)
    {
        string latex = LatexTable.Of(table, experiment);
        folder.Write(table.Name + ".csv", CsvTable.Of(table));
        folder.Write(table.Name + ".md", MarkdownTable.Of(table));
        folder.Write(table.Name + ".tex", latex);
        string letters = string.Join(' ', LatexText.Unsupported(latex).Distinct());
        if (letters != "")
        {
            string path = $"{experiment}/{table.Name}.tex".TrimStart('/');
            notify($"{path}: pdflatex has no font for {letters}, and prints a code instead. Use XeLaTeX or LuaLaTeX.");
        }
    }

    /// <summary>A message for each file of the user's, or of another definition, that this would replace.</summary>
    public IEnumerable<string> Conflicts(FolderWriter root)
    {
        RecordedExperiment recorded = report.Experiment;
        var files = ReportFiles.Conflicts(root, folder.Writer, report.Spec, recorded.Set, request.IsShareable);
        if (folder.IsInPlace || request.Overwrite)
            return files;
        var identity = DefinitionIdentity.Of(recorded.Provenance, recorded.Folder);
        IEnumerable<string> keys = recorded.Set.Rows.Select(row => row.Key);
        return files.Concat(identity.Conflicts(folder.Writer.Folder, keys, request.Notify));
    }

    public void WriteNumbers()
    {
        foreach (string record in report.Experiment.Provenance.Outputs.Keys.Where(Provenance.IsRunOutput))
            folder.Keep(record);
        foreach ((string name, Exception error) in report.FailedTables)
            failures.Add($"{report.Name}/{name}", error);
        foreach (ResultTable table in report.Tables)
            failures.Guard($"{report.Name}/{table.Name}", () => WriteTable(folder, table, report.Name, request.Notify));
    }

    public void WriteFigures(FigureWriter writer, SeriesStyles styles, CancellationToken cancellation)
    {
        string[] data =
        [
            Hashes.OfFile(Path.Combine(report.Experiment.Folder, RunsFile.Name)),
            report.Results.RankBy.Name,
            string.Join(' ', report.Results.Set.Listed.Concat(report.Results.Set.Quality)),
            string.Join(' ', report.Experiment.Provenance.Images.Concat(report.Experiment.Provenance.TrainingImages)),
            .. report.Results.Rows.Select(row => $"{row.Method} {styles.IndexOf(row.Method)}").Distinct(),
        ];
        bool isUnchanged = true;
        foreach (FigureSpec spec in report.Figures.Where(spec => !(request.IsShareable && spec.Figure.ShowsImages)))
        {
            cancellation.ThrowIfCancellationRequested();
            Figure Build(Action<string> notify) => Draw(spec, styles, notify);
            isUnchanged &= writer.Write(folder, new(report.Name, spec.Name, [.. data, spec.Declaration], Build));
        }

        foreach (ImageSlider slider in request.IsShareable ? [] : ImageSlider.Of(report))
            WriteSlider(slider, mayKeep: isUnchanged || request.IsRebuild);
    }

    /// <summary>Removes an earlier report's stale files, and records the hashes of the current ones.</summary>
    public void Finish()
    {
        string path = folder.Written.Folder;
        Provenance provenance = report.Experiment.Provenance;
        if ((folder.IsInPlace ? provenance : Provenance.TryRead(path)) is { } earlier)
            folder.RemoveStale(earlier.Outputs.Keys, request.Notify);
        if (!folder.IsInPlace)
            provenance = provenance.Moved(report.Experiment.Folder, path);
        provenance = provenance with
        {
            Outputs = folder.Written.Hashes,
            Attachments = [.. provenance.Attachments.UnionBy(report.Spec.Attachments, file => file.Path)],
            Reported = ReportProvenance.Now(),
        };
        folder.Writer.Write(Provenance.FileName, _ => provenance.Write(path));
    }

    private Figure Draw(FigureSpec spec, SeriesStyles styles, Action<string> notify)
    {
        var input = new FigureInput(spec.Select(report.Results), images.Value, styles, spec.PanelsPerRow, notify);
        Figure figure = spec.Figure.Draw(input);
        return figure with { Notes = [.. spec.Notes, .. figure.Notes] };
    }

    /// <summary>The files are named after the solve's key, so they are kept unless it may have run again.</summary>
    private void WriteSlider(ImageSlider slider, bool mayKeep)
    {
        if (mayKeep && folder.Source.IsIntact(slider.Before) && folder.Source.IsIntact(slider.After))
        {
            folder.Keep(slider.Before);
            folder.Keep(slider.After);
        }
        else if (TryLoad(slider) is var (before, after))
        {
            folder.Write(slider.Before, ImageSharpCodec.WriteDisplayPng(before));
            folder.Write(slider.After, ImageSharpCodec.WriteDisplayPng(after));
        }
    }

    /// <summary>Null if the images are unavailable. The figure that shows them has already reported why.</summary>
    private (Image Before, Image After)? TryLoad(ImageSlider slider)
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
