using Reproduce.Experiments.Results;

namespace Reproduce.Reporting;

/// <summary>What to report, and where.</summary>
/// <param name="Source">The folder that has the experiments' folders.</param>
/// <param name="Destination">Where the report goes. It may be the same folder.</param>
/// <param name="Names">
/// The experiments whose folders are written, in order, or null for all. The destination's other experiments are left
/// as they are, and stay on the page.
/// </param>
/// <param name="Images">Opens the images behind an experiment. It is called only when a figure must be drawn.</param>
/// <param name="Notify">Told of what the user should know.</param>
/// <param name="Notices">What the user was told before, for the page.</param>
internal sealed record ReportRequest(
    string Source,
    string Destination,
    IReadOnlyList<string>? Names,
    Func<RecordedExperiment, IResultImages> Images,
    Action<string> Notify,
    IReadOnlyCollection<string> Notices
)
{
    /// <summary>Nothing was run since the last report, so a figure that cannot be drawn again may stay.</summary>
    public bool IsRebuild { get; init; }

    /// <summary>Experiments that are still being solved. While there are any, no figure is drawn.</summary>
    public IReadOnlyList<string> Unfinished { get; init; } = [];

    /// <summary>No picture of any image, no SVG or PDF, and no page.</summary>
    public bool IsShareable { get; init; }
}
