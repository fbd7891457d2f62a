using System.Diagnostics;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;

namespace Reproduce.Cli.Commands;

/// <summary>Runs one method with one blur on frame after frame, and adds up what that took.</summary>
internal sealed class FrameRestorer(BuiltInMethod method, Settings settings, BlurSpec blur, Action<string> notify)
{
    private bool hasCheckedTurn;

    public required Boundary Boundary { get; init; }

    public required int Threads { get; init; }

    public required CancellationToken Cancellation { get; init; }

    public IterationObserver? Observer { get; init; }

    public int Iterations { get; private set; }

    public double Seconds { get; private set; }

    /// <summary>The frame's channels, restored, on [0, 1].</summary>
    public Image[] Restore(Frame frame)
    {
        BadInputException.About(frame.Name, () => blur.Kernel.RequireFits(frame.Channels[0]));
        HintAtTurn(frame);
        var restored = new Image[frame.Channels.Length];
        for (int channel = 0; channel < restored.Length; channel++)
            restored[channel] = Solve(Gaps.AsImpulses(frame.Channels[channel], frame.Missing), frame.Name);
        return restored;
    }

    private Image Solve(Image observed, string name)
    {
        var problem = new Problem(observed, blur.Kernel)
        {
            Boundary = Boundary,
            Threads = Threads,
            Cancellation = Cancellation,
            Observer = Observer,
        };
        long start = Stopwatch.GetTimestamp();
        Restoration restoration = method.Method.Restore(problem, settings);
        Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
        Iterations += restoration.Iterations;
        if (restoration.ReachedLimit)
            notify($"{name}: {method.Name} stopped at max_iterations before it had settled.");
        return restoration.Image;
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
