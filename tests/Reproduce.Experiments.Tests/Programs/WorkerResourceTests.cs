using Reproduce.Experiments.Common;
using Reproduce.Experiments.External.Workers;
using static Reproduce.Experiments.Tests.Programs.WorkerFixture;

namespace Reproduce.Experiments.Tests.Programs;

/// <summary>Workers that lack memory or a licence, and stand-ins for devices and for MATLAB.</summary>
public sealed class WorkerResourceTests : IDisposable
{
    private readonly WorkerFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [SkippableFact]
    public void A_worker_that_has_leaked_its_memory_is_replaced_and_the_call_repeated()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        WorkerPool pool = fixture.Pool(fixture.Python("""
            import os, resource
            size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (size + 350_000_000,) * 2)
            leaked = []
            def restore(observed, kernel, megabytes):
                leaked.append(bytes(megabytes * 1_000_000))
                print(os.getpid())
                return observed
            """));
        string[] workers = [.. Enumerable.Range(0, 8).Select(_ => pool.Restore(Call(("megabytes", 100L))).Log)];
        Assert.InRange(workers.Distinct().Count(), 3, 4);

        var tooLarge = Assert.Throws<CallFailedException>(() => pool.Restore(Call(("megabytes", 1000L))));
        Assert.StartsWith("MemoryError", tooLarge.Message);
        Assert.Null(pool.Notice);
    }

    [SkippableFact]
    public async Task A_call_that_can_never_fit_does_not_shrink_the_pool()
    {
        WorkerPool pool = fixture.Pool(fixture.Python("""
            import os, time
            def restore(observed, kernel, fits):
                if not fits:
                    raise MemoryError()
                open(f"started-{os.getpid()}", "w").close()
                while len([name for name in os.listdir() if name.startswith("started-")]) < 2:
                    time.sleep(0.01)
                return observed
            """) with { MaxWorkers = 2, Timeout = TimeSpan.FromMinutes(1) });
        Task<WorkerResult> Start(int _) =>
            Task.Factory.StartNew(() => pool.Restore(Call(("fits", true))), TaskCreationOptions.LongRunning);
        await Task.WhenAll(Enumerable.Range(0, 2).Select(Start));
        Assert.Throws<CallFailedException>(() => pool.Restore(Call(("fits", false))));
        Assert.Null(pool.Notice);
    }

    [SkippableTheory]
    [InlineData("take('No licence is free')", "")]
    [InlineData("", "take('CUDA out of memory')")]
    public async Task The_pool_shrinks_when_a_further_worker_cannot_work(string onLoad, string onCall)
    {
        WorkerPool pool = fixture.Pool(fixture.Python($"""
            import functools, os, time
            @functools.lru_cache()
            def take(message):
                try:
                    os.mkdir("taken")
                except FileExistsError:
                    open("refused", "w").close()
                    raise RuntimeError(message) from None
            {onLoad}
            def restore(observed, kernel):
                {onCall}
                while not os.path.lexists("refused"):
                    time.sleep(0.01)
                print(os.getpid())
                return observed
            """) with { MaxWorkers = 3 });
        Task<WorkerResult> Start(int _) =>
            Task.Factory.StartNew(() => pool.Restore(Call()), TaskCreationOptions.LongRunning);
        WorkerResult[] answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(Start));
        Assert.Single(answers.DistinctBy(answer => answer.Log));
        Assert.Matches(@"failed \(RuntimeError.*went on with [12]\.", pool.Notice);
    }

    [SkippableTheory]
    [InlineData("mps", "lambda: finish()")]
    [InlineData("xpu", "lambda device: finish()")]
    [InlineData("unheard_of", "")]
    public void The_time_of_any_device_counts(string device, string synchronize)
    {
        string backend = synchronize == "" ? "" : $"{device}=Object(synchronize={synchronize})";
        WorkerPool pool = fixture.Pool(fixture.Python($"""
            import sys, time
            from types import SimpleNamespace as Object
            sys.modules["torch"] = Object({backend})
            clock, queued = [0], []
            time.perf_counter = lambda: clock[0]
            def finish():
                clock[0] += len(queued)
                queued.clear()
            def restore(observed, kernel, report):
                tensor = Object(device=Object(type="{device}"), cpu=lambda: (finish(), observed)[1])
                for _ in range(3):
                    queued.append("one second of work")
                    report(tensor)
                return tensor
            """));
        Assert.Equal(3, pool.Restore(Call() with { OnIterate = (_, _, _, _) => { } }).Seconds);
    }

    [SkippableFact]
    public void A_built_in_class_of_MATLAB_is_not_taken_for_a_file()
    {
        // These make the worker take its path for MATLAB, and answer as MATLAB's documentation says.
        string mine = fixture.Folder.PathOf("mine.m").Replace("'", "''");
        Dictionary<string, string> standIns = new()
        {
            ["exist"] = "function e = exist(n, varargin)\n"
                + "e = builtin('exist', n, varargin{:}) * ~strcmp(n, 'OCTAVE_VERSION');",
            ["inmem"] = $"function [m, x, c] = inmem(~)\nm = {{'{mine}'}}; x = {{}}; c = {{'double'}};",
            ["which"] = "function w = which(~)\nw = 'built-in (/opt/MATLAB/toolbox/matlab/datatypes/double)';",
            ["matlabroot"] = "function r = matlabroot()\nr = '/opt/MATLAB';",
        };
        foreach ((string name, string text) in standIns)
            fixture.Folder.Write($"matlab/{name}.m", text + "\nend");
        WorkerSpec spec = fixture.Octave("function x = mine(x, kernel)\nend");
        WorkerPool pool = fixture.Pool(spec with { Interpreter = [.. spec.Interpreter!, "--path", "matlab"] });

        Assert.StartsWith("MATLAB", pool.Start(default).Version);
        Assert.Equal(["mine.m"], fixture.Names(pool.Restore(Call()).Usage.Sources));
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_negligible_imaginary_part_is_dropped_and_any_other_refused(bool isPython)
    {
        WorkerPool pool = fixture.Pool(
            isPython
                ? fixture.Python("def restore(observed, kernel, part): return observed + 1j * part")
                : fixture.Octave("function x = mine(x, kernel, p)\n  x = x + 1i * p.part;\nend")
        );
        TestImages.AssertClose(Observed, pool.Restore(Call(("part", 1e-12))).Result.Values, 0);
        var refusal = Assert.Throws<CallFailedException>(() => pool.Restore(Call(("part", 0.01))));
        Assert.Contains("is complex", refusal.Message);
    }
}
