using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Benchmarks;

/// <summary>Where an iteration's time goes, and the floors under it. The parts take turns, so that all meet the same load.</summary>
internal static class Floors
{
    public static void Run()
    {
        foreach ((int columns, int rows) in new[] { (384, 288), (506, 408), (640, 512) })
        {
            Image observed = Bench.Observation(columns, rows);
            using IParts parts = Wide.IsSupported ? new Parts<Wide>(observed) : new Parts<Portable>(observed);
            Action[] steps =
            [
                parts.Iteration,
                parts.GroupShrink,
                parts.FftPair,
                parts.Blur,
                parts.LpShrink,
                parts.Divisions,
                parts.MemoryTraffic,
            ];
            double[][] rounds = [.. Enumerable.Range(0, 21).Select(_ => steps.Select(Milliseconds).ToArray())];
            Console.WriteLine(
                $"{columns}×{rows}: an iteration takes {rounds.Select(round => round[0]).Median():F2} ms. As shares of it: "
                    + string.Join(
                        ", ",
                        steps
                            .Index()
                            .Skip(1)
                            .Select(step =>
                                $"{step.Item.Method.Name} {100 * rounds.Select(round => round[step.Index] / round[0]).Median():F0}%"
                            )
                    )
            );
        }
    }

    private static double Milliseconds(Action step)
    {
        step();
        long start = Stopwatch.GetTimestamp();
        for (int repeat = 0; repeat < 10; repeat++)
            step();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds / 10;
    }
}
