using Reproduce.Experiments;
using Reproduce.Imaging;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Output;

namespace Reproduce.Reporting;

/// <summary>A figure to be written.</summary>
/// <param name="Experiment">The folder that it goes into. Empty for the top one.</param>
/// <param name="Name">Its files' name.</param>
/// <param name="Data">All that it depends on, apart from our code.</param>
/// <param name="Build">Draws it, and may tell the user something. Null is no figure.</param>
internal sealed record FigureJob(string Experiment, string Name, string[] Data, Func<Action<string>, Figure?> Build)
{
    public string Path => $"{Experiment}/{Name}".TrimStart('/');
}

/// <summary>
/// Writes the figures that have changed. One that cannot be drawn is reported, and costs nothing else.
/// </summary>
internal sealed class FigureWriter(ReportRequest request, IReadOnlyDictionary<string, DrawnFigure> earlier)
{
    /// <summary>Builds are deterministic, so these change exactly when the code does.</summary>
    public static readonly string[] Code =
        [.. new[] { typeof(Figure), typeof(Hashes), typeof(Image) }.Select(type => $"{type.Module.ModuleVersionId}")];

    private bool lacksSkia;

    public Dictionary<string, DrawnFigure> Drawn { get; } = [];

    /// <returns>Whether the earlier files were still right.</returns>
    public bool Write(OutputFolder folder, FigureJob job)
    {
        string[] files = FigureFiles.NamesOf(job.Name, request.IsShareable);
        string[] recorded = [.. files.Where(folder.Source.Hashes.ContainsKey)];
        string fingerprint = Hashes.Of([.. Code, $"{request.IsShareable}", .. job.Data]);
        DrawnFigure? drawn = earlier.GetValueOrDefault(job.Path);
        bool isCurrent = drawn?.Fingerprint == fingerprint && recorded.Length > 0;
        isCurrent = isCurrent && recorded.All(folder.Source.IsIntact);
        if (isCurrent)
            Array.ForEach(recorded, folder.Keep);
        else
            drawn = Draw(folder, job, fingerprint, recorded);

        if (drawn is not null)
            Drawn[job.Path] = drawn;
        foreach (string notice in drawn?.Notices ?? [])
            request.Notify($"{job.Path}: {notice}");
        return isCurrent;
    }

    private DrawnFigure? Draw(OutputFolder folder, FigureJob job, string fingerprint, string[] recorded)
    {
        List<string> notices = [];
        Dictionary<string, byte[]> files;
        try
        {
            if (job.Build(notices.Add) is not { } figure)
                return null;
            files = FigureFiles.Render(job.Name, figure, request.IsShareable);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // After a run the earlier figure may show other results. In a rebuilt report it cannot.
            string[] kept = request.IsRebuild ? [.. recorded.Where(folder.Source.IsIntact)] : [];
            Array.ForEach(kept, folder.Keep);
            Explain(job, error, stays: kept.Length > 0);
            return null;
        }

        foreach ((string file, byte[] bytes) in files)
            folder.Write(file, bytes);
        return new(fingerprint, notices);
    }

    private void Explain(FigureJob job, Exception error, bool stays)
    {
        Exception cause = error is BadInputException ? error : error.GetBaseException();
        string outcome = stays ? "was not drawn again, so the earlier file stays" : "was not drawn";
        if (cause is not DllNotFoundException)
            request.Notify($"{job.Path} {outcome}: {cause.Message}");
        else if (!lacksSkia)
            request.Notify("no figure was drawn, because Skia's native library does not load on this system.");
        lacksSkia |= cause is DllNotFoundException;
    }
}
