using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods.Blurs;

namespace Reproduce.Cli.Commands;

/// <summary><c>--blur auto</c>: one estimate for all frames.</summary>
internal static class AutomaticBlur
{
    public const string Name = "auto";

    public static BlurEstimate Find(FrameSample sample, BadPixels bad, RestoreSetup setup, Action<string> notify)
    {
        List<Image> images = [];
        foreach (Frame frame in sample.Take(BlurEstimator.MostFrames))
        {
            MemoryNeed.Require(frame, setup.Method.Method);

            // Green, in a colour image.
            images.Add(Gaps.AsImpulses(frame.Channels[frame.Channels.Length / 2], bad.In(frame)));
        }

        if (images.Count > 0 && images.Max(image => Math.Min(image.Rows, image.Columns)) < BlurEstimator.LeastSide)
            notify($"--blur auto needs at least {BlurEstimator.LeastSide} pixels a side, so no blur was looked for.");
        return BlurEstimator.Estimate(images, setup.Boundary, setup.Threads, setup.Cancellation);
    }

    public static string Word(Confidence confidence) => confidence.ToString().ToLowerInvariant();

    public static string Describe(BlurEstimate estimate)
    {
        string others = string.Join(", ", estimate.Others.Select(other => other.Spec));
        return $"Found --blur {estimate.Spec}, with {Word(estimate.Confidence)} confidence."
            + (others == "" ? "" : $" Next nearest: {others}.");
    }
}
