using System.Globalization;
using Reproduce.Imaging;

namespace Reproduce.Benchmarks;

/// <summary>One iteration on one thread, against the C baseline and against itself. It needs gcc and FFTW.</summary>
internal static class SolverRace
{
    private const int Rounds = 11;

    public static void Run(Bench bench)
    {
        string baseline = bench.PathOf("ogsatvlp");
        string source = Path.Combine(AppContext.BaseDirectory, "ogsatvlp.c");
        string[] optimised = ["-O3", "-march=native", "-mprefer-vector-width=512", "-ffast-math"];
        bench.Run(["gcc", .. optimised, source, "-o", baseline, "-lfftw3", "-lm"]);
        Bench.PrintHeading("ms per iteration");
        foreach ((int columns, int rows) in Bench.Frames)
        {
            Image observed = Bench.Observation(columns, rows);
            void Compare(string what, string target, Func<double> numerator, Func<double> denominator) =>
                Timing.Compare($"{columns}×{rows}: {what}", target, Rounds, numerator, denominator);
            double Ours() => Timing.Iteration("ogsatvlp", observed);
            double WithTest() => Timing.Iteration("ogsatvlp", observed, Timing.NeverMet);
            double InC(int pairs)
            {
                string printed = bench.Run([baseline, $"{rows}", $"{columns}", "60", $"{pairs}"]).Output;
                return double.Parse(printed, CultureInfo.InvariantCulture);
            }

            Compare("ogsatvlp / C with one FFT pair", "", Ours, () => InC(pairs: 1));
            Compare("ogsatvlp / C with two FFT pairs", "≤ 0.5", Ours, () => InC(pairs: 2));
            Compare("with / without the stopping test", "≤ 1.2", WithTest, Ours);
            Compare("l0tvpadmm / ogsatvlp", "≤ 0.6", () => Timing.Iteration("l0tvpadmm", observed), Ours);
        }

        CompareSizes(Bench.Observation(1200, 920), Bench.Observation(384, 288), "≤ 14");
        CompareSizes(Bench.Observation(2048, 1600), Bench.Observation(640, 512), "≤ 14");
        CompareSizes(Bench.Observation(509, 401), Bench.Observation(512, 400), "≤ 3");
    }

    private static void CompareSizes(Image first, Image second, string target) =>
        Timing.Compare(
            $"{first.Columns}×{first.Rows} / {second.Columns}×{second.Rows}",
            target,
            Rounds,
            () => Timing.Iteration("ogsatvlp", first),
            () => Timing.Iteration("ogsatvlp", second)
        );
}
