using System.Text.Json;
using Reproduce.Experiments.Store;
using Reproduce.Imaging.Formats;

namespace Reproduce.Benchmarks;

/// <summary>Whole commands, as a user runs them.</summary>
internal static class CommandRace
{
    public static void Run(Bench bench)
    {
        Console.WriteLine($"{Machine.Current}\nMedian ratio, its range, and seconds.");
        File.WriteAllText(
            Path.Combine(bench.Folder, "sweep.yaml"),
            "images: [truck, stairs]\nblur: gaussian:7:5\nnoise: [0.3, 0.5]\nmethods: [{name: ogsatvlp, mu: {from: 30, to: 140, step: 5}}]\nfigures: []"
        );
        Bench.Compare(
            "A sweep of 92 cells: --jobs 1 / --jobs 2",
            "≥ 1.8",
            3,
            () => Cold(bench, "run sweep.yaml --jobs 1"),
            () => Cold(bench, "run sweep.yaml --jobs 2")
        );

        foreach ((string name, int columns, int rows) in new[] { ("large.png", 2048, 1600), ("small.png", 640, 512) })
            Files.Write(Path.Combine(bench.Folder, name), Raster.WritePicture(Bench.Observation(columns, rows)));
        static string[] Restore(string file, string options) =>
            Bench.Reproduce($"restore {file} --output out.png --blur gaussian:7:5 --json {options}");
        const string Paper = "--method ogsatvlp --boundary periodic --set tolerance=0 --set max_iterations=";
        double Solve(int threads) =>
            JsonDocument
                .Parse(bench.Run(Restore("large.png", $"{Paper}100 --threads {threads}")).Output)
                .RootElement.GetProperty("seconds")
                .GetDouble();
        Bench.Compare("restore 2048×1600: --threads 1 / --threads 2", "≥ 1.6", 5, () => Solve(1), () => Solve(2));
        foreach ((string method, string options) in new[] { ("ogsatvlp", Paper + "5"), ("twophase", "--method twophase") })
        {
            long Peak(string file) => bench.Run(Restore(file, options), watchesMemory: true).PeakBytes;
            Console.WriteLine(
                $"Peak memory of restore with {method}: {Peak("large.png") / (2048.0 * 1600):F0} bytes per pixel at 2048×1600, all of the process (target ≤ 200 for ogsatvlp)"
            );
        }

        Files.Write(Path.Combine(bench.Folder, "tiny.png"), Raster.WritePicture(Bench.Scene(16, 16)));
        File.WriteAllText(
            Path.Combine(bench.Folder, "many.yaml"),
            "images: tiny.png\nblur: mean:3\nnoise: 0.3\nmethods: [{name: itv, max_iterations: 2, beta1: {from: 1, to: 10}}]"
        );
        double Cached(int values) => bench.Run(Bench.Reproduce($"run many.yaml --out many --set mu={{from:\t1,to:\t{values}}}")).Seconds;
        Cached(1000);
        Bench.Compare("Planning and reporting: 10,000 / 1,000 cells", "≈ 10", 3, () => Cached(1000), () => Cached(100));
    }

    /// <summary>The whole paper, cold and then cached.</summary>
    public static void Paper(Bench bench, string[] options)
    {
        string[] command =
        [
            .. Bench.Reproduce("run experiments/paper"),
            .. options.Select(option => Directory.Exists(option) ? Path.GetFullPath(option) : option),
        ];
        double cold = bench.Run(command).Seconds;
        Bench.Compare("run experiments/paper: cached / cold", "≤ 0.1", 3, () => bench.Run(command).Seconds, () => cold);
    }

    private static double Cold(Bench bench, string arguments) =>
        bench.Run(Bench.Reproduce($"{arguments} --out {Guid.NewGuid():N}")).Seconds;
}
