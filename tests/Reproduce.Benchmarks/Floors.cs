using MathNet.Numerics.Statistics;

namespace Reproduce.Benchmarks;

/// <summary>Where an iteration's time goes, and the floors under it. The parts take turns, to share one load.</summary>
internal static class Floors
{
    private const int Rounds = 21;
    private const int Repeats = 10;

    public static void Run()
    {
        foreach ((int columns, int rows) in Bench.Frames)
        {
            using IParts parts = IParts.For(Bench.Observation(columns, rows));
            Action[] steps =
                [parts.GroupShrink, parts.FftPair, parts.Blur, parts.LpShrink, parts.Divisions, parts.MemoryTraffic];
            var iterations = new double[Rounds];
            double[][] shares = [.. steps.Select(_ => new double[Rounds])];
            for (int round = 0; round < Rounds; round++)
            {
                iterations[round] = Milliseconds(parts.Iteration);
                for (int step = 0; step < steps.Length; step++)
                    shares[step][round] = Milliseconds(steps[step]) / iterations[round];
            }

            IEnumerable<string> lines = steps.Zip(shares, (step, share) => $"{step.Method.Name} {share.Median():P0}");
            Console.WriteLine($"{columns}×{rows}: {iterations.Median():F2} ms, of which {string.Join(", ", lines)}");
        }
    }

    private static double Milliseconds(Action step)
    {
        step();
        TimeSpan start = Environment.CpuUsage.TotalTime;
        for (int repeat = 0; repeat < Repeats; repeat++)
            step();
        return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / Repeats;
    }
}
