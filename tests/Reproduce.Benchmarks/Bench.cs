using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Benchmarks;

/// <summary>A scratch folder, and the ways of timing that the races share.</summary>
internal sealed class Bench : IDisposable
{
    public static Kernel Blur { get; } = Kernels.Gaussian(7, 5);

    public string Folder { get; } = Directory.CreateTempSubdirectory("reproduce-race-").FullName;

    /// <summary>The picture that the C baseline solves.</summary>
    public static Image Scene(int columns, int rows) =>
        Image.Create(rows, columns, (i, j) => 0.5 + 0.3 * Math.Sin(0.05 * j) * Math.Cos(0.03 * i));

    public static Image Observation(int columns, int rows) => new Degradation(Blur, 0.4).Apply(Scene(columns, rows));

    /// <summary>Mean milliseconds per iteration on one thread, without the set-up, as the C baseline counts.</summary>
    public static double Iteration(string name, Image observed, double tolerance = 0)
    {
        int iterations = Math.Clamp(12_000_000 / observed.Pixels.Length, 12, 61);
        long first = 0, last = 0;
        IMethod method = BuiltInMethods.Get(name);
        var problem = new Problem(observed, Blur)
        {
            Observer = (iteration, _) => (first, last) = (iteration == 1 ? Stopwatch.GetTimestamp() : first, Stopwatch.GetTimestamp()),
        };
        int done = method.Restore(problem, Settings.For(method).With("tolerance", tolerance).With("max_iterations", iterations)).Iterations;
        return Stopwatch.GetElapsedTime(first, last).TotalMilliseconds / (done - 1);
    }

    /// <summary>Measures two things in turn, so that both meet the same load on the machine, and prints the median of their ratios.</summary>
    public static void Compare(string what, string target, int rounds, Func<double> numerator, Func<double> denominator)
    {
        (double Top, double Bottom)[] pairs = [.. Enumerable.Range(0, rounds).Select(_ => (numerator(), denominator()))];
        double[] ratios = [.. pairs.Select(pair => pair.Top / pair.Bottom)];
        Console.WriteLine(
            $"{what,-46} {ratios.Median(),6:F2}  ({ratios.Min():F2} to {ratios.Max():F2})  target {target,-7} {pairs.Select(pair => pair.Top).Median():F2} / {pairs.Select(pair => pair.Bottom).Median():F2}"
        );
    }

    public static string[] Reproduce(string arguments) =>
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "reproduce.dll"), .. arguments.Split(' ')];

    /// <summary>Runs a program in the scratch folder to its end.</summary>
    public (string Output, double Seconds, long PeakBytes) Run(string[] command, bool watchesMemory = false)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(watchesMemory ? 5 : Timeout.Infinite))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two calls.
            }
        }

        return process.ExitCode == 0
            ? (output.Result, clock.Elapsed.TotalSeconds, peak)
            : throw new InvalidOperationException($"{command[0]} failed: {errors.Result}");
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
