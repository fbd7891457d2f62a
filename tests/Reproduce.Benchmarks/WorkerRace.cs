using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Reproduce.Experiments.External.Workers;

namespace Reproduce.Benchmarks;

/// <summary>What a worker adds to a 512×512 call: the caller's time less the function's own.</summary>
internal static class WorkerRace
{
    private const int Rounds = 41;

    private const string Python = """
        import time
        def restore(observed, kernel):
            time.sleep(0.05)
            return observed
        """;

    private const string Matlab = """
        function restored = wait_a_while(observed, kernel)
          pause(0.05);
          restored = observed;
        end
        """;

    public static void Run(Bench bench)
    {
        Measure(new(WorkerLanguage.Python, "wait_a_while.py", null, bench.Folder), Python);
        Measure(new(WorkerLanguage.Matlab, "wait_a_while.m", null, bench.Folder), Matlab);
    }

    private static void Measure(WorkerSpec spec, string source)
    {
        File.WriteAllText(spec.FullFile, source);
        using var pool = new WorkerPool(spec);
        string version = pool.Start(CancellationToken.None).Version;
        var call = new WorkerCall(Bench.Observation(512, 512), Timing.Blur);
        List<double> reported = [];
        List<double> added = [];
        for (int round = 0; round < Rounds; round++)
        {
            long start = Stopwatch.GetTimestamp();
            double milliseconds = 1000 * pool.Restore(call).Seconds;
            added.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds - milliseconds);
            reported.Add(milliseconds);
        }

        Console.WriteLine(
            $"{version,-30} adds {added.Median():F1} ms ({added.Min():F1} to {added.Max():F1}), target 20; "
                + $"a call of 50 ms is reported as {reported.Median():F1}"
        );
    }
}
