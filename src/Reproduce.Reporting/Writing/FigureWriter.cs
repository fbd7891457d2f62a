using System.Text;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Storage;

namespace Reproduce.Reporting.Writing;

/// <summary>A figure to be written.</summary>
/// <param name="Experiment">Its folder, or empty for the top-level folder.</param>
/// <param name="Name">The file name, without an extension.</param>
/// <param name="Inputs">Everything that the figure depends on, apart from our code.</param>
/// <param name="Build">Takes a receiver of notices, and returns the figure or null.</param>
internal sealed record FigureJob(string Experiment, string Name, string[] Inputs, Func<Action<string>, Figure?> Build)
{
    public string Path => $"{Experiment}/{Name}".TrimStart('/');
}

/// <summary>Writes the figures that have changed. A figure that fails stops nothing.</summary>
internal sealed class FigureWriter(
    ReportRequest request,
    IReadOnlyDictionary<string, FigureRecord> earlier,
    OutputFailures failures
)
{
    /// <summary>The assemblies' module ids. Builds are deterministic, so they change exactly with the code.</summary>
    public static readonly string[] ModuleIds =
        [.. new[] { typeof(Figure), typeof(Hashes), typeof(Image) }.Select(type => $"{type.Module.ModuleVersionId}")];

    private bool hasReportedMissingSkia;

    public Dictionary<string, FigureRecord> Drawn { get; } = [];

    private string[] Formats => ReportFiles.FigureFormats(request.IsShareable);

    /// <returns>Whether the earlier files were up to date.</returns>
    public bool Write(OutputFolder folder, FigureJob job)
    {
        string[] recorded = FilesOf(job, folder.Source);
        FigureRecord? drawn = earlier.GetValueOrDefault(job.Path);
        bool isCurrent = drawn?.Fingerprint == FingerprintOf(job, folder.Source) && recorded.Length > 0
            && recorded.All(folder.Source.IsIntact);
        if (isCurrent)
            Array.ForEach(recorded, folder.Keep);
        else
            drawn = Draw(folder, job, recorded);

        if (drawn is not null)
            Drawn[job.Path] = drawn;
        foreach (string notice in drawn?.Notices ?? [])
            request.Notify($"{job.Path}: {notice}");
        return isCurrent;
    }

    private string[] FilesOf(FigureJob job, RecordedFiles files) =>
        [.. Formats.Append(".csv").Select(extension => job.Name + extension).Where(files.Hashes.ContainsKey)];

    /// <summary>It has the files' hashes too, since a killed run may have drawn them from other data.</summary>
    private string FingerprintOf(FigureJob job, RecordedFiles files)
    {
        IEnumerable<string> hashes = FilesOf(job, files).Select(file => files.Hashes[file]);
        return Hashes.Of([.. ModuleIds, $"{request.IsShareable}", .. job.Inputs, .. hashes]);
    }

    private FigureRecord? Draw(OutputFolder folder, FigureJob job, string[] recorded)
    {
        List<string> notices = [];
        Dictionary<string, byte[]> files;
        string missing;
        try
        {
            if (job.Build(notices.Add) is not { } figure)
                return null;
            missing = string.Join(' ', figure.MissingLetters);
            var layout = new FigureLayout(figure);
            files = Formats.ToDictionary(each => each, each => FigureEncoder.Encode(layout, each));
            if (figure.Data is { } data)
                files[".csv"] = Encoding.UTF8.GetBytes(Csv.Write(data));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // After a run the earlier figure may be out of date. When only the report is rebuilt, it is still right.
            string[] kept = request.IsRebuild ? [.. recorded.Where(folder.Source.IsIntact)] : [];
            Array.ForEach(kept, folder.Keep);
            ReportFailure(job, error, isEarlierKept: kept.Length > 0);
            return null;
        }

        int failed = failures.Messages.Count;
        foreach ((string extension, byte[] bytes) in files)
            folder.Write(job.Name + extension, bytes);
        if (failures.Messages.Count > failed)
            return null;
        if (missing == "")
            return new(FingerprintOf(job, folder.Written), notices);

        // Without a fingerprint it is drawn again each time, and so as soon as there is a font.
        const string Cure = "Use other letters, or install a font that has them, such as Noto Sans for that script.";
        return new("", [.. notices, $"{missing} cannot be drawn with the installed fonts. {Cure}"]);
    }

    private void ReportFailure(FigureJob job, Exception error, bool isEarlierKept)
    {
        Exception cause = error is BadInputException ? error : error.GetBaseException();
        string outcome = isEarlierKept ? "was not drawn again, so the earlier file stays" : "was not drawn";
        if (cause is BadInputException)
            request.Notify($"{job.Path} {outcome}: {cause.Message}");
        else if (cause is not DllNotFoundException)
            failures.Add(job.Path, error);
        else if (!hasReportedMissingSkia)
            request.Notify("no figure was drawn, because Skia's native library does not load on this system.");
        hasReportedMissingSkia |= cause is DllNotFoundException;
    }
}
