using Reproduce.Experiments.Ownership;
using Reproduce.Imaging.IO;

namespace Reproduce.Cli.Tests.Reports;

/// <summary>Commands that write to one folder at the same time.</summary>
public sealed class ConcurrentRunTests : IDisposable
{
    private const string Yaml = "images: a.png\nnoise: 0.1\nmethods: median\nfigures: [{name: look, kind: pictures}]\n";

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Runs_that_finish_together_leave_one_whole_result_and_a_page_with_every_definition()
    {
        folder.Write("test.yaml", Yaml);
        folder.Write("other.yaml", Yaml + "title: The other");
        await Task.WhenAll(FinishTogether(("test.yaml", 0.1), ("test.yaml", 0.5), ("other.yaml", 0.2)));

        folder.Reproduce("verify results").Expect(0);
        string noise = folder.Rows()[0]["noise"];
        Assert.Contains($"\"noise={noise}\"", folder.Read("results/test/provenance.json"));
        Assert.Contains($"noise={noise}", folder.Read("results/test/table.md"));
        string page = folder.Read("results/index.html");
        Assert.All(["test/table.tex", "other/table.tex"], link => Assert.Contains(link, page));
    }

    [Fact]
    public async Task Of_two_definitions_of_one_name_that_finish_together_the_second_stops()
    {
        folder.Write("A/test.yaml", Yaml.Replace("a.png", "../a.png"));
        folder.Write("B/test.yaml", Yaml.Replace("a.png", "../b.png"));
        Task[] runs = FinishTogether(("A/test.yaml", 0.1), ("B/test.yaml", 0.1));
        await Assert.ThrowsAsync<Imaging.BadInputException>(() => Task.WhenAll(runs));
        Assert.Equal(1, runs.Count(run => run.IsCompletedSuccessfully));
        folder.Reproduce("verify results").Expect(0);
    }

    [SkippableFact]
    public void A_shard_does_not_wait_and_a_killed_process_leaves_no_lock()
    {
        Requires.Program("flock");
        Directory.CreateDirectory(folder.PathOf("results"));
        string[] hold = ["flock", $"results/{WrittenFiles.LockName}", "sh", "-c", "touch held; sleep 600"];
        using (new TestProcess(folder, hold))
        {
            TestProcess.WaitUntil(() => File.Exists(folder.PathOf("held")));
            Assert.Equal((1, 0, 0), folder.Run(Yaml, "--shard 1/1").Counts);
        }

        Assert.Equal((0, 1, 0), folder.Run(Yaml).Counts);
    }

    [SkippableFact]
    public void A_run_works_where_files_cannot_be_locked()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows always has locks.");
        folder.Define(SmallExperiment.Yaml + "methods: median");
        using IDisposable? held = FolderLock.Acquire(folder.PathOf("results"), _ => { }, default);
        using TestProcess run = folder.StartReproduce("run test.yaml", ("DOTNET_SYSTEM_IO_DISABLEFILELOCKING", "1"));
        run.Wait().Expect(0);
    }

    /// <summary>Holds the folder's lock until every run has solved its cells and is waiting for it.</summary>
    private Task[] FinishTogether(params (string Definition, double Noise)[] runs)
    {
        int waiting = 0;
        Task Start((string Definition, double Noise) run)
        {
            var options = new RunOptions(folder.PathOf(run.Definition))
            {
                Output = folder.PathOf("results"),
                Set = [FormattableString.Invariant($"noise={run.Noise}")],
                OnStatus = line => Interlocked.Add(ref waiting, line.Contains("Waiting") ? 1 : 0),
            };
            return Task.Factory.StartNew(() => Engine.Run(options), TaskCreationOptions.LongRunning);
        }

        using IDisposable? held = FolderLock.Acquire(folder.PathOf("results"), _ => { }, default);
        Task[] started = [.. runs.Select(Start)];
        TestProcess.WaitUntil(() => Volatile.Read(ref waiting) == runs.Length);
        Assert.False(File.Exists(folder.PathOf("results/test/runs.csv")));
        return started;
    }
}
