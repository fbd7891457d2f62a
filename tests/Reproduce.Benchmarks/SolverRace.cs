using System.Globalization;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Benchmarks;

/// <summary>One iteration on one thread, against the C baseline and against itself. It needs gcc and FFTW's headers.</summary>
internal static class SolverRace
{
    private const int Rounds = 11;

    public static void Run(Bench bench)
    {
        string baseline = Path.Combine(bench.Folder, "ogsatvlp");
        bench.Run([
            "gcc",
            "-O3",
            "-march=native",
            "-mprefer-vector-width=512",
            "-ffast-math",
            Path.Combine(AppContext.BaseDirectory, "ogsatvlp.c"),
            "-o",
            baseline,
            "-lfftw3",
            "-lm",
        ]);
        Console.WriteLine($"{Machine.Current}\nMedian ratio of {Rounds} pairs, its range, and milliseconds per iteration.");
        foreach ((int columns, int rows, string target) in new[] { (384, 288, "≤ 0.5"), (506, 408, "≤ 0.35"), (640, 512, "≤ 0.5") })
        {
            Image observed = Bench.Observation(columns, rows);
            double Ours() => Bench.Iteration("ogsatvlp", observed);
            Bench.Compare($"{columns}×{rows}: ogsatvlp / C on FFTW", target, Rounds, Ours, () =>
                double.Parse(bench.Run([baseline, $"{rows}", $"{columns}", "60"]).Output, CultureInfo.InvariantCulture)
            );
            Bench.Compare(
                $"{columns}×{rows}: with / without the stopping test",
                "≤ 1.2",
                Rounds,
                () => Bench.Iteration("ogsatvlp", observed, tolerance: 1e-300),
                Ours
            );
            Bench.Compare($"{columns}×{rows}: l0tvpadmm / ogsatvlp", "≤ 0.6", Rounds, () => Bench.Iteration("l0tvpadmm", observed), Ours);
        }

        foreach (
            ((int, int) large, (int, int) small, string target) in new[]
            {
                ((1200, 920), (384, 288), "≤ 14"),
                ((2048, 1600), (640, 512), "≤ 14"),
                ((509, 401), (512, 400), "≤ 3"),
            }
        )
        {
            Image first = Bench.Observation(large.Item1, large.Item2), second = Bench.Observation(small.Item1, small.Item2);
            Bench.Compare(
                $"{first.Columns}×{first.Rows} / {second.Columns}×{second.Rows}",
                target,
                Rounds,
                () => Bench.Iteration("ogsatvlp", first),
                () => Bench.Iteration("ogsatvlp", second)
            );
        }
    }
}
