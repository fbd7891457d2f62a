using System.Diagnostics;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Running;

/// <summary>Scores each iterate of one solve, and keeps that time off the method's clock.</summary>
internal sealed class Recorder(Image reference)
{
    private readonly double energy = Metrics.Energy(reference);
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public List<HistoryPoint> History { get; } = [];

    public double Seconds => clock.Elapsed.TotalSeconds;

    public void Observe(int iteration, ImageView estimate)
    {
        // A long solve is sampled ever more thinly, about a thousand times for each doubling.
        if (iteration > 2000 && iteration % (iteration / 1000) != 0)
            return;
        clock.Stop();
        double error = Metrics.SquaredError(reference, estimate);
        History.Add(new(iteration, Seconds, -10 * Math.Log10(error / reference.Pixels.Length), Math.Sqrt(error / energy)));
        clock.Start();
    }
}
