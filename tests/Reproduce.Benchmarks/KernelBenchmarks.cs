using BenchmarkDotNet.Attributes;

namespace Reproduce.Benchmarks;

/// <summary>Each part of an iteration, once over a whole frame.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private IParts? parts;

    [Params("384x288", "506x408", "509x401")]
    public string Size { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        int[] sides = [.. Size.Split('x').Select(int.Parse)];
        parts = IParts.For(Bench.Observation(sides[0], sides[1]));
    }

    [GlobalCleanup]
    public void Release() => parts!.Dispose();

    [Benchmark(Baseline = true)]
    public void Iteration() => parts!.Iteration();

    [Benchmark]
    public void GroupShrinkBothWays() => parts!.GroupShrink();

    [Benchmark]
    public void FftPair() => parts!.FftPair();

    [Benchmark]
    public void BlurAndAdjoint() => parts!.Blur();

    [Benchmark]
    public void LpShrink() => parts!.LpShrink();
}
