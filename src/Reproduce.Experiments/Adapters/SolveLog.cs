using System.Diagnostics;
using System.Runtime;
using Reproduce.Experiments.External.Workers;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Adapters;

/// <summary>Collects everything about one solve but its result: time, printed output, notices and history.</summary>
/// <param name="reference">The clean image to score the iterates against. Without it, no history is kept.</param>
internal sealed class SolveLog(Image? reference = null)
{
    private readonly double energy = reference is null ? double.NaN : Metrics.Energy(reference);
    private readonly Stopwatch clock = new();
    private readonly List<HistoryPoint> history = [];
    private TimeSpan jitTime;
    private TimeSpan jitTimeAtStart;
    private int clockThread;

    /// <summary>The method's own time, or null if it is not known.</summary>
    public double? Seconds { get; set; }

    /// <summary>What a user's program printed.</summary>
    public string Output { get; set; } = "";

    /// <summary>What the user must be told about how the result was read.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>The files, modules and packages that a function had used.</summary>
    public Usage? Usage { get; set; }

    /// <summary>How a user's result was mapped to [0, 1].</summary>
    public OutputScale? Scale { get; set; }

    /// <inheritdoc cref="SolveInfo.UsedMask"/>
    public bool UsedMask { get; set; }

    public IReadOnlyList<HistoryPoint> History => history;

    private double Elapsed => (clock.Elapsed - jitTime).TotalSeconds;

    /// <summary>Runs a call and sets <see cref="Seconds"/>, less JIT compilation and the scoring of iterates.</summary>
    public T Time<T>(Func<T> call)
    {
        StartClock();
        T result = call();
        StopClock();
        Seconds = Elapsed;
        return result;
    }

    public void Observe(int iteration, ImageView estimate)
    {
        if (!IsSampled(iteration))
            return;
        StopClock();
        Put(WithScores(PointOf(iteration, Elapsed), estimate));
        StartClock();
    }

    public void ObserveObjective(int iteration, double objective)
    {
        if (IsSampled(iteration))
            Put(PointOf(iteration, Elapsed) with { Objective = objective });
    }

    /// <summary>Records an iteration of a method that measures its own time.</summary>
    public void Add(int iteration, double seconds, Image? estimate, double? objective)
    {
        // The call may be a repetition, in a new worker.
        if (iteration == 1)
            history.Clear();
        if (!IsSampled(iteration))
            return;
        HistoryPoint point = PointOf(iteration, seconds) with { Objective = objective ?? double.NaN };
        Put(estimate is null ? point : WithScores(point, estimate.AsView()));
    }

    /// <summary>Every iteration up to 2000, and then about a thousand for each doubling of the count.</summary>
    private bool IsSampled(int iteration) =>
        reference is not null && (iteration <= 2000 || iteration % (iteration / 1000) == 0);

    private void StartClock()
    {
        jitTimeAtStart = JitInfo.GetCompilationTime(currentThread: true);
        clockThread = Environment.CurrentManagedThreadId;
        clock.Start();
    }

    private void StopClock()
    {
        // A plug-in may report from another thread, which has its own JIT time.
        if (Environment.CurrentManagedThreadId == clockThread)
            jitTime += JitInfo.GetCompilationTime(currentThread: true) - jitTimeAtStart;
        clock.Stop();
    }

    private bool EndsWith(int iteration) => history.Count > 0 && history[^1].Iteration == iteration;

    private HistoryPoint PointOf(int iteration, double seconds) =>
        EndsWith(iteration) ? history[^1] : new(iteration, seconds, double.NaN, double.NaN, double.NaN);

    private HistoryPoint WithScores(HistoryPoint point, ImageView estimate)
    {
        double error = Metrics.SquaredError(reference!, estimate);
        return point with { Psnr = -10 * Math.Log10(error / reference!.Pixels.Length), Re = Math.Sqrt(error / energy) };
    }

    private void Put(HistoryPoint point)
    {
        if (EndsWith(point.Iteration))
            history[^1] = point;
        else
            history.Add(point);
    }
}
