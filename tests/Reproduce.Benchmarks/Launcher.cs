using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Reproduce.Benchmarks;

internal static class Launcher
{
    private const string Usage = """
        Give one of:
          race, toolkit, floors, kernels, commands, workers
          paper [options of run]
          against FOLDER iterations | commands | paper [options of run]
        FOLDER has the reproduce.dll of the build to compare with.
        """;

    private static int Main(string[] args)
    {
        using var bench = new Bench();
        switch (args)
        {
            case ["race"]:
                SolverRace.Run(bench);
                break;
            case ["toolkit"]:
                ToolkitRace.Run(bench);
                break;
            case ["against", var folder, "iterations"]:
                new ReleaseRace(bench, Path.GetFullPath(folder)).Iterations();
                break;
            case ["against", var folder, "commands"]:
                new ReleaseRace(bench, Path.GetFullPath(folder)).Commands();
                break;
            case ["against", var folder, "paper", .. var options]:
                new ReleaseRace(bench, Path.GetFullPath(folder)).Paper(options);
                break;
            case ["commands"]:
                new CommandRace(bench).Run();
                break;
            case ["paper", .. var options]:
                new CommandRace(bench).Paper(options);
                break;
            case ["workers"]:
                WorkerRace.Run(bench);
                break;
            case ["floors"]:
                Floors.Run();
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
