using System.Diagnostics;
using System.Runtime;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Restorers;

/// <summary>Scores each iterate of one solve. That, and compiling, stay off the method's clock.</summary>
internal sealed class IterationLog(Image reference)
{
    private readonly double energy = Metrics.Energy(reference);
    private readonly Stopwatch clock = new();
    private readonly List<HistoryPoint> history = [];
    private TimeSpan compiling;
    private TimeSpan compiledBefore;
    private int clockThread;

    public IReadOnlyList<HistoryPoint> History => history;

    public double Seconds => (clock.Elapsed - compiling).TotalSeconds;

    public void StartClock()
    {
        compiledBefore = JitInfo.GetCompilationTime(currentThread: true);
        clockThread = Environment.CurrentManagedThreadId;
        clock.Start();
    }

    public void StopClock()
    {
        // A plug-in may report from another thread, which has its own count.
        if (Environment.CurrentManagedThreadId == clockThread)
            compiling += JitInfo.GetCompilationTime(currentThread: true) - compiledBefore;
        clock.Stop();
    }

    public void Observe(int iteration, ImageView estimate)
    {
        if (!IsSampled(iteration))
            return;
        StopClock();
        Put(Scored(PointOf(iteration, Seconds), estimate));
        StartClock();
    }

    public void ObserveObjective(int iteration, double objective)
    {
        if (IsSampled(iteration))
            Put(PointOf(iteration, Seconds) with { Objective = objective });
    }

    /// <summary>For a method that keeps its own clock.</summary>
    public void Add(int iteration, double seconds, Image? estimate, double? objective)
    {
        if (!IsSampled(iteration))
            return;
        HistoryPoint point = PointOf(iteration, seconds) with { Objective = objective ?? double.NaN };
        Put(estimate is null ? point : Scored(point, estimate.AsView()));
    }

    /// <summary>A long solve is sampled ever more thinly, about a thousand times for each doubling.</summary>
    private static bool IsSampled(int iteration) => iteration <= 2000 || iteration % (iteration / 1000) == 0;

    private bool EndsWith(int iteration) => history.Count > 0 && history[^1].Iteration == iteration;

    private HistoryPoint PointOf(int iteration, double seconds) =>
        EndsWith(iteration) ? history[^1] : new(iteration, seconds, double.NaN, double.NaN, double.NaN);

    private HistoryPoint Scored(HistoryPoint point, ImageView estimate)
    {
        double error = Metrics.SquaredError(reference, estimate);
        return point with { Psnr = -10 * Math.Log10(error / reference.Pixels.Length), Re = Math.Sqrt(error / energy) };
    }

    private void Put(HistoryPoint point)
    {
        if (EndsWith(point.Iteration))
            history[^1] = point;
        else
            history.Add(point);
    }
}
