using Reproduce.Experiments.Common;
using Reproduce.Experiments.External;
using Reproduce.Experiments.External.Workers;
using static Reproduce.Experiments.Tests.Programs.WorkerFixture;

namespace Reproduce.Experiments.Tests.Programs;

public sealed class WorkerPoolTests : IDisposable
{
    private const string Evaluator = """
        import os, sys, time
        with open("loads", "a") as file:
            file.write("x")
        def restore(observed, kernel, code):
            exec(code)
            return observed
        """;

    private const string Hang =
        "os.system('sleep 200 & echo $! > c; mv c child'); print('stuck'); time.sleep(200)";

    private readonly WorkerFixture fixture = new();

    private int LoadCount => fixture.Folder.Read("loads").Length;

    public void Dispose() => fixture.Dispose();

    [SkippableFact]
    public void An_exception_keeps_the_worker_and_a_crash_or_a_hang_gets_a_new_one()
    {
        WorkerPool pool = fixture.Pool(fixture.Python(Evaluator) with { Timeout = TimeSpan.FromSeconds(2) });
        CallFailedException Fail(string code) =>
            Assert.Throws<CallFailedException>(() => pool.Restore(Call(("code", code))));

        CallFailedException error = Fail("print('so far'); raise ValueError('too big')");
        Assert.Equal("ValueError: too big (mine.py, line 5)", error.Message);
        Assert.Matches("(?s)^so far\nTraceback.*mine.py\", line 5.*ValueError: too big", error.Log);
        Assert.Equal("SystemExit: 3 (mine.py, line 5)", Fail("sys.exit(3)").Message);
        Assert.Equal(1, LoadCount);

        CallFailedException crash = Fail("import ctypes; ctypes.string_at(0)");
        Assert.Contains("segmentation fault", crash.Message);
        Assert.Contains("mine.py\", line 5", crash.Log);
        CallFailedException hang = Fail(Hang);
        Assert.Contains("time limit of 2 s", hang.Message);
        Assert.Equal("stuck\n", hang.Log);
        WaitUntil(() => HasExited(fixture.Folder.Read("child")));

        Assert.Equal("", pool.Restore(Call(("code", "sys.stdout.close(); os.close(1)"))).Log);
        Assert.Equal(3, LoadCount);
    }

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Waiting_for_a_free_worker_is_not_timed(int workers)
    {
        WorkerSpec spec = fixture.Python(Evaluator) with { MaxWorkers = workers, Timeout = TimeSpan.FromSeconds(1) };
        WorkerPool pool = fixture.Pool(spec);
        WorkerResult[] answers = await Task.WhenAll(
            Enumerable.Range(0, 12).Select(i => RestoreAsync(pool, Call(("code", $"print({i}); time.sleep(0.1)"))))
        );
        Assert.Equal(Enumerable.Range(0, 12).Select(i => $"{i}\n"), answers.Select(answer => answer.Log));
        Assert.All(answers, answer => Assert.InRange(answer.Seconds, 0.1, 1));
        Assert.Equal(workers, LoadCount);
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Cancelling_or_disposing_ends_a_busy_worker_and_its_children(bool disposes)
    {
        using var stop = new CancellationTokenSource();
        WorkerPool pool = fixture.Pool(fixture.Python(Evaluator));
        string worker = pool.Restore(Call(("code", "print(os.getpid())"))).Log;
        Task call = RestoreAsync(pool, Call(("code", Hang)) with { Cancellation = stop.Token });
        WaitUntil(() => File.Exists(fixture.Folder.PathOf("child")));
        if (disposes)
            pool.Dispose();
        else
            await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        WaitUntil(() => HasExited(worker) && HasExited(fixture.Folder.Read("child")));
    }

    [SkippableFact]
    public void A_worker_exits_when_the_alive_file_is_deleted()
    {
        const string InPython = "os.remove(sys.modules['reproduce_mailbox'].FOLDER + '/alive'); time.sleep(200)";
        WorkerPool python = fixture.Pool(fixture.Python(Evaluator));
        WorkerCall call = Call(("code", InPython));
        Assert.Contains("exit code 1", Assert.Throws<CallFailedException>(() => python.Restore(call)).Message);

        WorkerPool octave = fixture.Pool(fixture.Octave("""
            function x = mine(x, kernel)
              unlink([fileparts(which('reproduce_worker')) '/alive']);
              disp(getpid());
            end
            """));
        string worker = octave.Restore(Call()).Log;
        WaitUntil(() => HasExited(worker));
    }

    [SkippableFact]
    public void The_watchdog_kills_a_busy_worker_when_its_input_closes()
    {
        Skip.If(OperatingSystem.IsWindows());
        using var scratch = ScratchFolder.Create();
        using var busy = new ProcessTree(["sleep", "200"], fixture.Folder.Root, null);
        string[] watchdog = OrphanGuard.ShellCommand(busy, scratch);
        ChildProcess.Run(watchdog, fixture.Folder.Root, TimeSpan.FromMinutes(1), default);
        WaitUntil(() => busy.ExitCode == 137);
        Assert.False(Directory.Exists(scratch.Root));
    }

    [SkippableFact]
    public void A_wrapper_that_holds_the_output_back_does_not_stop_the_work()
    {
        string[] wrapper = ["sh", "-c", "\"$0\" \"$1\" > held 2>&1", PythonPath];
        WorkerPool pool = fixture.Pool(fixture.Python(Evaluator) with { Interpreter = wrapper });
        TestImages.AssertClose(Observed, pool.Restore(Call(("code", "print(1)"))).Result.Values, 0);
    }

    [Fact]
    public void A_sentinel_is_removed_from_the_log_wherever_it_is_split()
    {
        for (int cut = 0; cut < 40; cut++)
        {
            var output = new WorkerOutput();
            string text = $"a <{output.Sentinel}b < c";
            output.AppendOutput(text[..cut]);
            output.AppendOutput(text[cut..]);
            output.AppendErrors(output.Sentinel);
            Assert.Equal("a <b < c", output.Take(answerCount: 1));
        }
    }

    [SkippableFact]
    public void The_active_environment_comes_before_the_path_and_MATLAB_before_Octave()
    {
        Skip.If(OperatingSystem.IsWindows());
        TempFolder folder = fixture.Folder;
        Dictionary<string, string> variables = new() { ["PATH"] = $"{folder.PathOf("a")}:{folder.PathOf("b")}" };
        var python = new WorkerSpec(WorkerLanguage.Python, "mine.py", null, folder.Root);
        WorkerSpec matlab = python with { Language = WorkerLanguage.Matlab };
        void Expect(string path, WorkerSpec spec) =>
            Assert.Equal([folder.Write(path, "")], Interpreters.Find(spec, variables.GetValueOrDefault));

        Expect("a/python", python);
        Expect("b/python3", python);
        variables["CONDA_PREFIX"] = folder.PathOf("conda");
        Expect("conda/bin/python", python);
        variables["VIRTUAL_ENV"] = folder.PathOf("venv");
        Expect("venv/bin/python", python);
        Expect("own/python", python with { Interpreter = ["own/python"] });
        Expect("a/octave-cli", matlab);
        Expect("b/matlab", matlab);

        using var scripts = ScratchFolder.Create();
        Assert.Equal("-batch", Interpreters.Command(WorkerLanguage.Matlab, ["/opt/bin/matlab", "-nojvm"], scripts)[2]);
    }

    private static Task<WorkerResult> RestoreAsync(WorkerPool pool, WorkerCall call) =>
        Task.Factory.StartNew(() => pool.Restore(call), TaskCreationOptions.LongRunning);
}
