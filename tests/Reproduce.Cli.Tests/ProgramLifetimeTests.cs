namespace Reproduce.Cli.Tests;

/// <summary>What becomes of users' programs when the tool gets a signal.</summary>
public sealed class ProgramLifetimeTests : IDisposable
{
    /// <summary>The command has a child and an orphan, and it ignores the signals that can be ignored.</summary>
    private const string Command = """
        trap '' HUP QUIT TERM
        wait_for_release() { while [ -e hold ]; do sleep 0.1; done; }
        wait_for_release & echo $$ $! > ids
        (wait_for_release & echo $! >> ids)
        dirname "$1" > scratch
        mv ids started
        wait_for_release
        cp "$1" "$2"
        """;

    private const string CommandEntry = """{name: m, command: [sh, mine.sh, "{input}", "{output}"]}""";

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("HUP")]
    [InlineData("QUIT")]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void A_command_and_its_descendants_end_with_the_tool(string signal)
    {
        folder.Write("mine.sh", Command);
        using TestProcess run = Start(CommandEntry);
        Send(signal, run);
        Assert.NotEqual(0, run.Wait().ExitCode);
        AssertAllEnd(count: 3);
        TestProcess.WaitUntil(() => !Directory.Exists(folder.Read("scratch").Trim()));
    }

    [SkippableTheory]
    [InlineData("HUP")]
    [InlineData("KILL")]
    public void A_worker_and_its_process_pool_end_with_the_tool(string signal)
    {
        Requires.NumPy();
        folder.Write("mine.py", """
            import multiprocessing, os, pathlib, time
            def wait_for_release(_):
                while os.path.exists("hold"):
                    time.sleep(0.1)
            def restore(observed, kernel):
                with multiprocessing.Pool(2) as pool:
                    waiting = pool.map_async(wait_for_release, range(2))
                    ids = [os.getpid(), *(child.pid for child in multiprocessing.active_children())]
                    pathlib.Path("ids").write_text(" ".join(map(str, ids)))
                    os.rename("ids", "started")
                    waiting.get()
                return observed
            """);
        using TestProcess run = Start("{name: m, python: mine.py}");
        Send(signal, run);
        AssertAllEnd(count: 3);
    }

    [SkippableFact]
    public void A_run_under_nohup_and_its_Octave_go_on_when_the_terminal_closes()
    {
        Requires.Program("octave-cli");
        folder.Write("mine.m", """
            function x = mine(x, kernel)
              fclose(fopen('started', 'w'));
              while isfile('hold')
                pause(0.1);
              end
              pause(0.1);
            end
            """);

        // A shell sends SIGHUP to each job's process group. With setsid, the tool's group is its own.
        using TestProcess run = Start("{name: m, matlab: mine.m, interpreter: octave-cli}", "setsid nohup");
        folder.Exec("sh", "-c", $"kill -HUP -{run.Id}").Expect(0);
        File.Delete(folder.PathOf("hold"));
        Assert.Equal((1, 0, 0), run.Wait().Expect(0).Counts);
    }

    [SkippableTheory]
    [InlineData("HUP", false)]
    [InlineData("TERM", true)]
    public void A_Slurm_job_outlives_a_closed_terminal_but_not_a_request_to_stop(string signal, bool isCancelled)
    {
        Requires.Program("sh");
        folder.Exec("sh", "-c", """
            mkdir bin
            printf '#!/bin/sh\necho 7\n' > bin/sbatch
            printf '#!/bin/sh\necho RUNNING None\n' > bin/squeue
            printf '#!/bin/sh\ntouch cancelled\n' > bin/scancel
            chmod +x bin/*
            """).Expect(0);
        string launcher = "sh -c 'PATH=$PWD/bin:$PATH exec \"$@\" --executor slurm 2> log' sh";
        bool IsSubmitted() => File.Exists(folder.PathOf("log")) && folder.Read("log").Contains("submitted Slurm job 7");
        using TestProcess run = Start("median", launcher, IsSubmitted);
        Send(signal, run);
        run.Wait();
        Assert.Equal(isCancelled, File.Exists(folder.PathOf("cancelled")));
    }

    /// <summary>Starts a run of one cell, and returns when its method is waiting for <c>hold</c> to go.</summary>
    private TestProcess Start(string method, string launcher = "", Func<bool>? isReady = null)
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        folder.Write("hold", "");
        folder.Define($"images: a.png\nmethods: [{method}]");

        // The tests may have been started with these signals ignored. SIGQUIT would leave a core file.
        string script = $"ulimit -c 0; exec env --default-signal {launcher} dotnet \"$0\" run test.yaml --json";
        var run = new TestProcess(folder, ["sh", "-c", script, TestCommands.ToolDll]);
        TestProcess.WaitUntil(isReady ?? (() => File.Exists(folder.PathOf("started"))));
        return run;
    }

    private void Send(string signal, TestProcess run) => folder.Exec("sh", "-c", $"kill -{signal} {run.Id}").Expect(0);

    private void AssertAllEnd(int count)
    {
        string[] ids = folder.Read("started").Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(count, ids.Length);
        foreach (string id in ids)
            TestProcess.WaitUntil(() => folder.Exec("ps", "-o", "stat=", "-p", id).Output.Trim() is "" or ['Z', ..]);
    }
}
