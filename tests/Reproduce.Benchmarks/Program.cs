using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Reproduce.Benchmarks;

internal static class Program
{
    private const string Usage = """
        Give one of:
          race, toolkit, floors, kernels, commands, workers
          paper [options of run]
          against FOLDER iterations | commands | tracking | paper [options of run]
        FOLDER has the reproduce.dll of the build to compare with.
        """;

    private static int Main(string[] args)
    {
        using var harness = new Harness();
        switch (args)
        {
            case ["race"]:
                SolverBenchmarks.Run(harness);
                break;
            case ["toolkit"]:
                ToolkitBenchmarks.Run(harness);
                break;
            case ["against", var folder, "iterations"]:
                new ReleaseComparison(harness, Path.GetFullPath(folder)).Iterations();
                break;
            case ["against", var folder, "commands"]:
                new ReleaseComparison(harness, Path.GetFullPath(folder)).Commands();
                break;
            case ["against", var folder, "tracking"]:
                new ReleaseComparison(harness, Path.GetFullPath(folder)).Tracking();
                break;
            case ["against", var folder, "paper", .. var options]:
                new ReleaseComparison(harness, Path.GetFullPath(folder)).Paper(options);
                break;
            case ["commands"]:
                new CommandBenchmarks(harness).Run();
                break;
            case ["paper", .. var options]:
                new CommandBenchmarks(harness).Paper(options);
                break;
            case ["workers"]:
                WorkerBenchmarks.Run(harness);
                break;
            case ["floors"]:
                IterationProfile.Run();
                break;
            case ["kernels"]:
                BenchmarkRunner.Run<KernelBenchmarks>(
                    DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
                );
                break;
            default:
                Console.Error.WriteLine(Usage);
                return 2;
        }

        return 0;
    }
}
