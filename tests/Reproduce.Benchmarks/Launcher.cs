using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Reproduce.Benchmarks;

internal static class Launcher
{
    private static int Main(string[] args)
    {
        using var bench = new Bench();
        switch (args)
        {
            case ["race"]:
                SolverRace.Run(bench);
                break;
            case ["commands"]:
                CommandRace.Run(bench);
                break;
            case ["paper", .. var options]:
                CommandRace.Paper(bench, options);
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
                Console.Error.WriteLine("Give one of: race, commands, paper [options of run], floors, kernels.");
                return 2;
        }

        return 0;
    }
}
