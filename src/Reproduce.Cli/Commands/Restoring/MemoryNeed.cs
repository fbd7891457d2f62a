using Reproduce.Imaging;
using Reproduce.Methods;
using Reproduce.Methods.Solvers.TwoPhase;

namespace Reproduce.Cli.Commands;

/// <summary>Refuses a frame for which the system would end the process, later and without a word.</summary>
internal static class MemoryNeed
{
    // Peak bytes of the whole process for each pixel. The second is that of the leanest iterative methods.
    private const double TwoPhaseBytes = 340;
    private const double OtherBytes = 130;

    public static void Require(Frame frame, IMethod method)
    {
        Image image = frame.Channels[0];
        double perPixel = method is TwoPhaseMethod ? TwoPhaseBytes : OtherBytes;
        double needed = perPixel * image.Pixels.Length;

        // This heeds a container's or a batch job's limit too.
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed <= available)
            return;
        string lighter = method is TwoPhaseMethod ? ", or with --method ogsatvlp, which needs under half as much" : "";
        throw new BadInputException(
            $"{frame.Name}: restoring {image.Columns}×{image.Rows} pixels needs about {needed / 1e9:F1} GB of memory, "
            + $"and {available / 1e9:F1} GB can be had here. Restore it in parts of up to "
            + $"{available / perPixel / 1e6:F1} million pixels with --crop{lighter}.");
    }
}
