using System.Reflection;
using System.Runtime.Loader;

namespace Reproduce.Benchmarks;

/// <summary>Compares this build with an earlier one, whose <c>reproduce.dll</c> is in a given folder.</summary>
internal sealed class ReleaseComparison(Harness harness, string folder)
{
    private const int Rounds = 11;
    private const string NoSlower = "≤ 1";

    private delegate double IterationTimer(string name, double[] pixels, int columns, double tolerance);

    public void Iterations()
    {
        IterationTimer earlier = new EarlierLibraries(folder).Timer();
        Harness.PrintHeading("ms per iteration");
        foreach ((int columns, int rows) in Harness.FrameSizes)
        {
            double[] pixels = Harness.Observation(columns, rows).Pixels.ToArray();
            foreach (string name in (string[])["ogsatvlp", "itv", "l0tvpadmm"])
            {
                Timing.Compare(
                    $"{columns}×{rows}: {name}, now / then",
                    NoSlower,
                    Rounds,
                    () => Timing.BuiltIn(name, pixels, columns, Timing.UnreachableTolerance),
                    () => earlier(name, pixels, columns, Timing.UnreachableTolerance)
                );
            }
        }
    }

    public void Commands()
    {
        Harness.PrintHeading("seconds");
        harness.Save("a.png", Harness.Scene(64, 64));
        harness.Save("b.png", Harness.Observation(64, 64));
        CompareRepeated("score on a small image", "≤ 1.3", _ => "score a.png b.png");
        CompareRepeated("run examples/quick --dry-run", NoSlower, name => $"run examples/quick --dry-run --out {name}");
        CompareRepeated("run examples/quick, nothing changed", NoSlower, name => $"run examples/quick --out {name}");
    }

    /// <summary>What it costs to check a function's files, imports and packages when every cell is stored.</summary>
    public void Tracking()
    {
        Harness.PrintHeading("seconds");
        harness.Save("a.png", Harness.Scene(64, 64));
        File.WriteAllText(harness.PathOf("weights.txt"), "0.5");
        File.WriteAllText(harness.PathOf("helper.py"), "import numpy\nGAIN = numpy.loadtxt('weights.txt')");
        File.WriteAllText(harness.PathOf("net.py"), """
            import helper, scipy.ndimage
            def restore(observed, kernel, weight):
                return scipy.ndimage.median_filter(observed, 3) + 1e-4 * helper.GAIN * weight
            """);
        File.WriteAllText(harness.PathOf("net.yaml"), """
            images: a.png
            noise: 0.3
            seeds: {from: 1, to: 100}
            methods: [{name: net, python: net.py, weight: {from: 1, to: 10}}]
            figures: []
            """);
        CompareRepeated("1,000 Python cells, nothing changed", "≤ 1.2", name => $"run net.yaml --out {name}");
    }

    public void Paper(string[] options)
    {
        Harness.PrintHeading("seconds");
        string[] Command(string name, string? tool) =>
            [.. Harness.Reproduce($"run experiments/paper --out {name}", tool), .. Harness.WithFullPaths(options)];
        ProcessMeasurement Current() => harness.Run(Command("now", tool: null));
        ProcessMeasurement Earlier() => harness.Run(Command("then", folder));

        const string Cold = "The paper, cold, in processor time";
        const string Cached = "The paper, nothing changed";
        Timing.Compare(Cold, NoSlower, rounds: 1, () => Current().ProcessorSeconds, () => Earlier().ProcessorSeconds);
        Timing.Compare(Cached, NoSlower, rounds: 3, () => Current().Seconds, () => Earlier().Seconds);
    }

    /// <summary>Times a command after one warm-up run. Each build gets its own output folder.</summary>
    private void CompareRepeated(string what, string target, Func<string, string> arguments)
    {
        double Current() => harness.Run(Harness.Reproduce(arguments("now"))).Seconds;
        double Earlier() => harness.Run(Harness.Reproduce(arguments("then"), folder)).Seconds;
        Current();
        Earlier();
        Timing.Compare(what, target, rounds: 7, Current, Earlier);
    }

    /// <summary>Loads the benchmarks a second time, bound to the earlier build's libraries.</summary>
    private sealed class EarlierLibraries(string folder) : AssemblyLoadContext
    {
        public IterationTimer Timer()
        {
            Type timing = LoadFromAssemblyPath(typeof(Timing).Assembly.Location).GetType(typeof(Timing).FullName!)!;
            return timing.GetMethod(nameof(Timing.BuiltIn))!.CreateDelegate<IterationTimer>();
        }

        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name is "Reproduce.Methods" or "Reproduce.Imaging"
                ? LoadFromAssemblyPath(Path.Combine(folder, assemblyName.Name + ".dll"))
                : null;
    }
}
