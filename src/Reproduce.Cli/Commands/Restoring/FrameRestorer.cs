using System.Diagnostics;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;
using Reproduce.Methods.Solvers.TwoPhase;

namespace Reproduce.Cli.Commands;

/// <summary>Runs one method with one blur on frame after frame, and adds up what that took.</summary>
internal sealed class FrameRestorer(RestoreSetup setup, BlurSpec blur, BadPixels badPixels, Action<string> notify)
{
    private bool hasCheckedTurn;

    public BlurSpec Blur => blur;

    /// <summary>Whether the blur was estimated, and not given.</summary>
    public bool IsBlurFound { get; init; }

    public PreviewFile? Preview { get; init; }

    public IterationObserver? Observer { get; init; }

    public int Iterations { get; private set; }

    public double Seconds { get; private set; }

    /// <summary>The frame's channels, restored, on [0, 1].</summary>
    public Image[] Restore(Frame frame)
    {
        BadInputException.About(frame.Name, () => blur.Kernel.RequireFits(frame.Channels[0]));
        MemoryNeed.Require(frame, setup.Method.Method);
        bool[]? bad = badPixels.In(frame);
        HintAtTurn(frame);
        var restored = new Image[frame.Channels.Length];
        for (int channel = 0; channel < restored.Length; channel++)
        {
            Image observed = Gaps.AsImpulses(frame.Channels[channel], bad);
            restored[channel] = Solve(observed, bad, frame);
            if (channel == restored.Length / 2)
                Preview?.Offer(frame.Name, observed, restored[channel]);
        }

        return restored;
    }

    /// <summary>A part of a frame under another kernel. It does not count towards the totals.</summary>
    public Image Trial(Image part, Kernel kernel)
    {
        var problem = new Problem(part, kernel)
        {
            Boundary = Boundary.Open,
            Threads = setup.Threads,
            Cancellation = setup.Cancellation,
        };
        return setup.Method.Method.Restore(problem, setup.Settings).Image;
    }

    private Image Solve(Image observed, bool[]? bad, Frame frame)
    {
        var problem = new Problem(observed, blur.Kernel)
        {
            Boundary = setup.Boundary,
            Threads = setup.Threads,
            Cancellation = setup.Cancellation,
            Observer = Observer,
        };
        IMethod method = setup.Method.Method;
        if (method is TwoPhaseMethod)
            method = new TwoPhaseMethod { BadPixels = bad, Listener = findings => Tell(findings, frame) };
        long start = Stopwatch.GetTimestamp();
        Restoration restoration = method.Restore(problem, setup.Settings);
        Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
        Iterations += restoration.Iterations;
        if (restoration.ReachedLimit)
            notify($"{frame.Name}: {setup.Method.Name} stopped at max_iterations before it had settled.");
        return restoration.Image;
    }

    private void Tell(Findings findings, Frame frame)
    {
        string cure = IsBlurFound ? "" : " --blur auto may find a better one.";
        if (findings.Rang)
            notify($"{frame.Name}: the kernel {blur.Name} is a little off, and its ringing was damped.{cure}");
        if (findings.Doubt is { } doubt)
        {
            string remedy = doubt.FrameIsSharp
                ? "No blur at all explains them better, so the kernel was not used."
                : "It was trusted only as far as it explains them, so the result is softer.";
            notify($"{frame.Name}: the data contradict the kernel {blur.Name}. {remedy}{cure}");
        }

        if (findings.Stripes > 0)
        {
            double deviation = findings.Stripes * (frame.Range.High - frame.Range.Low);
            notify($"{frame.Name}: column stripes with a standard deviation of {deviation:G3} were taken out.");
        }

        if (findings.Clusters > 0)
            notify($"{frame.Name}: clusters of dead or hot pixels were filled in, {findings.Clusters} in all.");
    }

    /// <summary>The first frame decides. The blurs that have a name are symmetric.</summary>
    private void HintAtTurn(Frame frame)
    {
        if (hasCheckedTurn || blur.File is null)
            return;
        hasCheckedTurn = true;
        if (!KernelTurn.FitsBetterTurned(frame.Channels[0], blur.Kernel))
            return;
        const string Word = $"@{KernelFile.Turned}";
        string cure = blur.Name.Contains(Word, StringComparison.Ordinal)
            ? blur.Name.Replace(Word, "", StringComparison.Ordinal)
            : blur.Name + Word;
        notify($"{frame.Name}: the kernel fits it clearly better when turned by 180°, as one that was stored for "
            + $"correlation does. Try --blur {cure}.");
    }
}
