using System.Runtime.InteropServices;
using Reproduce.Experiments.Clusters;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Tests.Programs;

public sealed class SlurmArrayTests : IDisposable
{
    private const string SolveAll = "for key in $(cat \"$1\"); do store $key; succeed $key; done";

    private readonly FakeSlurm slurm = new();

    public void Dispose() => slurm.Dispose();

    [SkippableFact]
    public void A_short_job_needs_no_call_of_squeue()
    {
        slurm.Polling = new();
        Dictionary<string, CellReport> reports = slurm.Run(SolveAll);
        AssertAllDone(reports);
        Assert.DoesNotContain("squeue", slurm.Folder.Read("calls"));
    }

    [SkippableFact]
    public void The_controller_is_asked_every_ten_to_thirty_seconds()
    {
        var polling = new SlurmPolling();
        double[] ages = [0, 60, 200, 86_400];
        Assert.Equal([10, 10, 20, 30], ages.Select(age => polling.QueryDelay(TimeSpan.FromSeconds(age)).TotalSeconds));

        slurm.Polling = new() { QueryInterval = TimeSpan.FromMilliseconds(300) };
        DateTime start = DateTime.UtcNow;
        AssertAllDone(slurm.Run("asked 2; " + SolveAll));
        int queries = File.ReadLines(slurm.Folder.PathOf("calls")).Count(call => call.Contains("squeue"));
        Assert.InRange(queries, 2, (DateTime.UtcNow - start) / slurm.Polling.QueryInterval);
    }

    [SkippableFact]
    public void A_warning_of_sbatch_and_each_new_reason_for_pending_are_shown_once()
    {
        slurm.Variables["WARNING"] = "sbatch: Requested time limit is above the partition's";
        slurm.Variables["QUEUE"] = """
            PENDING None
            PENDING PartitionTimeLimit
            PENDING PartitionTimeLimit
            PENDING ReqNodeNotAvail, Reserved for maintenance
            COMPLETING NonZeroExitCode
            """;
        AssertAllDone(slurm.Run("asked 6; " + SolveAll));
        Assert.Collection(
            slurm.Notices.Skip(1),
            notice => Assert.Equal($"sbatch said: {slurm.Variables["WARNING"]}", notice),
            notice => Assert.Matches(@"job 7 has pending shards \(PartitionTimeLimit\).*never start.*--time", notice),
            notice => Assert.EndsWith("(ReqNodeNotAvail, Reserved for maintenance).", notice)
        );
    }

    [SkippableFact]
    public void Results_that_appear_late_in_a_shared_folder_are_waited_for()
    {
        int pollsAfterTheJob = 0;
        bool IsVisible(string key)
        {
            pollsAfterTheJob += File.Exists(slurm.Folder.PathOf("queued")) ? 0 : 1;
            return pollsAfterTheJob > 40 && slurm.IsStored(key);
        }

        AssertAllDone(slurm.Run(SolveAll, IsVisible));
    }

    [SkippableFact]
    public void Results_that_never_appear_are_not_blamed_on_a_killed_shard()
    {
        slurm.Polling = slurm.Polling with { ResultTimeout = TimeSpan.FromMilliseconds(100) };
        Assert.All(slurm.Run(SolveAll, _ => false).Values, report => Assert.Contains("cannot be seen", report.Error));
    }

    [SkippableTheory]
    [InlineData("SBATCH_CLUSTERS")]
    [InlineData("SQUEUE_PARTITION")]
    public void A_running_job_is_found_on_another_cluster_and_despite_squeue_filters(string variable)
    {
        slurm.Variables[variable] = "far";
        AssertAllDone(slurm.Run("asked 3; " + SolveAll));
    }

    [SkippableFact]
    public void On_another_cluster_a_killed_shard_is_noticed()
    {
        slurm.Variables["SBATCH_CLUSTERS"] = "far";
        Dictionary<string, CellReport> reports = slurm.Run("store a; kill -9 $$");
        Assert.Null(reports["a"].Error);
        Assert.StartsWith("Shard 2 of 2 (Slurm job 7_2 on cluster far) was killed", reports["c"].Error);
    }

    [SkippableFact]
    public void Cancelling_reaches_the_jobs_cluster()
    {
        slurm.Variables["SBATCH_CLUSTERS"] = "far";
        slurm.Variables["SCANCEL_PARTITION"] = "other";
        using var stop = new CancellationTokenSource();
        bool Interrupt(string key)
        {
            stop.Cancel();
            return false;
        }

        Assert.Throws<OperationCanceledException>(() => slurm.Run("succeed a; asked 999", Interrupt, stop.Token));
        Assert.True(File.Exists(slurm.Folder.PathOf("cancelled")));
    }

    [SkippableFact]
    public void A_success_after_requeueing_replaces_the_first_failure()
    {
        slurm.Attempts = 2;
        Dictionary<string, CellReport> reports = slurm.Run("""
            if [ $ATTEMPT = 1 ]; then
              fail a preempted; fail b preempted; fail c preempted; printf '{"Repo' >> "$reports"
              asked $((2 * SLURM_ARRAY_TASK_ID)); exit 130
            fi
            store a; succeed a; store b; fail c diverged; exit 1
            """);
        Assert.Equal([null, null, "diverged"], "abc".Select(key => reports[$"{key}"].Error));
        Assert.Equal("its log", reports["c"].Log);
    }

    [SkippableFact]
    public void A_job_is_found_when_the_reply_to_sbatch_was_lost()
    {
        slurm.Variables["LOST"] = "yes";
        slurm.Variables["SBATCH_CLUSTERS"] = "far";
        AssertAllDone(slurm.Run("asked 1 --jobs; " + SolveAll));
        Assert.StartsWith("submitted Slurm job 7 on cluster far", slurm.Notices[0]);
    }

    [SkippableTheory]
    [InlineData("yes", "may be queued")]
    [InlineData("", "may still be running")]
    public void An_unreachable_controller_is_not_mistaken_for_a_finished_job(string lost, string advice)
    {
        slurm.Variables["LOST"] = lost;
        slurm.Variables["DOWN"] = "yes";
        slurm.Polling = slurm.Polling with { OutageTimeout = TimeSpan.FromMilliseconds(200) };
        Assert.Contains(advice, Assert.Throws<BadInputException>(() => slurm.Run("asked 999")).Message);
    }

    [SkippableFact]
    public void A_shard_finds_the_runtime_and_the_environment_though_nothing_is_exported()
    {
        slurm.Variables["VIRTUAL_ENV"] = "/it's/$here";
        CellReport report = slurm.Run("echo \"$DOTNET_ROOT\"; echo \"$VIRTUAL_ENV\"; exit 2")["a"];
        Assert.Contains("ended early with exit code 2 (/it's/$here)", report.Error);
        string root = report.Log.Split('\n')[0];
        Assert.StartsWith(Path.Combine(root, "shared"), RuntimeEnvironment.GetRuntimeDirectory());
    }

    [Fact]
    public void A_shard_selects_its_assigned_keys_and_its_reports_arrive_intact()
    {
        string path = slurm.Folder.PathOf("shard-1.keys");
        var submitter = new ShardChannel(path);
        var shard = new ShardChannel(path);
        submitter.Assign(["1", "3"]);
        Assert.Equal([3, 1], shard.Select([3, 2, 1, 3], number => $"{number}"));
        Assert.Throws<BadInputException>(() => shard.Select([1, 2], number => $"{number}"));

        var report = new CellReport("3") { Error = "é\"", Log = "a\nb" };
        shard.Report(report);
        Assert.Equivalent(report, Assert.Single(submitter.ReadNewEvents()).Report, strict: true);
        Assert.Empty(submitter.ReadNewEvents());
    }

    private static void AssertAllDone(Dictionary<string, CellReport> reports) =>
        Assert.All(reports.Values, report => Assert.Null(report.Error));
}
