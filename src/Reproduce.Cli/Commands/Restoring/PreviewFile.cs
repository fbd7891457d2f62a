using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods.Blurs;
using Reproduce.Reporting.Figures;

namespace Reproduce.Cli.Commands;

/// <summary>The picture of <c>--preview</c>, which shows the first frame that was restored.</summary>
internal sealed class PreviewFile(string path)
{
    private (string Name, Image Before, Image After)? shown;

    /// <summary>Refuses a path that cannot be drawn to, or that would take the place of another file.</summary>
    public void RequireWritable(IEnumerable<string?> otherFiles)
    {
        string endings = string.Join(", ", RestorePreview.Endings);
        if (!RestorePreview.Endings.Contains(FileKinds.Extension(path)))
            throw new BadInputException($"--preview {path}: it must end in {endings}.");
        if (otherFiles.Any(other => other is not null && Frames.AreSame(path, other)))
            throw new BadInputException($"--preview {path}: this is an input or the output. Choose another name.");
    }

    public void Offer(string name, Image before, Image after) => shown ??= (name, before, after);

    /// <summary>Draws nothing if no frame was restored.</summary>
    public void Write(FrameRestorer restorer, BlurEstimate? estimate)
    {
        if (shown is not { } frame)
            return;
        var blur = new BlurCandidate(restorer.Blur.Name, restorer.Blur.Kernel);
        var preview = new RestorePreview(frame.Name, frame.Before, frame.After, blur)
        {
            Others = estimate?.Others ?? [],
            Note = estimate is null ? "" : AutomaticBlur.Describe(estimate),
            Restore = restorer.Trial,
        };
        Files.Write(path, preview.Render(FileKinds.Extension(path)));
    }
}
