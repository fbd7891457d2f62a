using Reproduce.Experiments.Ownership;
using Reproduce.Experiments.ResultFolders;

namespace Reproduce.Reporting.Writing;

/// <summary>What to report, and where.</summary>
/// <param name="Source">The folder that has the experiments' folders.</param>
/// <param name="Destination">Where the report goes. It may be the same folder.</param>
/// <param name="Names">
/// The experiments whose folders are written, in order, or null for all. The destination's other experiments are left
/// as they are, and stay on the page.
/// </param>
/// <param name="Images">Opens an experiment's images. It is called only when a figure must be drawn.</param>
/// <param name="Notify">Receives notices for the user.</param>
/// <param name="Notices">Notices that were given earlier, to list on the page.</param>
internal sealed record ReportRequest(
    string Source,
    string Destination,
    IReadOnlyList<string>? Names,
    Func<RecordedExperiment, IResultImages> Images,
    Action<string> Notify,
    IReadOnlyCollection<string> Notices
)
{
    /// <summary>Whether nothing was run since the last report. A figure that cannot be redrawn then stays.</summary>
    public bool IsRebuild { get; init; }

    /// <summary>Experiments that are still being solved. While there are any, no figure is drawn.</summary>
    public IReadOnlyList<string> Unfinished { get; init; } = [];

    /// <summary>Leaves out the page, SVG and PDF files, and every figure that shows an image.</summary>
    public bool IsShareable { get; init; }

    /// <summary>Whether files that reproduce did not write may be replaced.</summary>
    public bool Overwrite { get; init; }

    /// <summary>The writer of an experiment's folder in the destination or, with no name, of its top level.</summary>
    public FolderWriter WriterOf(string experiment = "") =>
        new(Path.Combine(Destination, experiment), Overwrite, Notify);
}
