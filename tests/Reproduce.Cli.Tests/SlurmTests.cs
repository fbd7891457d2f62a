using System.Text.RegularExpressions;
using Reproduce.Experiments.Clusters;

namespace Reproduce.Cli.Tests;

/// <summary>These tests use the Slurm that <c>.ci/slurm</c> starts on loopback, never a user's cluster.</summary>
public sealed class SlurmTests : IDisposable
{
    private readonly TempFolder folder = SmallExperiment.CreateFolder("it's 100% shared ");

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void More_cells_than_a_job_array_allows_are_each_solved_once_and_match_a_local_run()
    {
        Requires.Slurm();
        const string Yaml =
            SmallExperiment.Yaml + "seeds: {from: 1, to: 1250}\nmethods: [{name: itv, max_iterations: 2}]";
        const string Options = "--executor slurm --shards 2 --partition test --time 5 --memory 500M";
        Assert.Equal((2500, 0, 0), folder.RunInChild(Yaml, Options).Counts);
        folder.Run(Yaml, "--out local");
        Assert.Equal(folder.RowsWithoutTimes("local/test"), folder.RowsWithoutTimes());
        string[] reports = Directory.GetFiles(folder.PathOf("results"), "*.done", SearchOption.AllDirectories);
        Assert.Equal(2500, reports.SelectMany(File.ReadLines).Count(line => line.Contains("\"Key\"")));
    }

    [SkippableFact]
    public void A_killed_shard_is_named_and_running_again_finishes()
    {
        Requires.Slurm();
        const string Yaml =
            SmallExperiment.Yaml
            + """
                seeds: [1, 2]
                methods:
                  - name: gate
                    command: [sh, gate.sh, "{input}", "{output}"]
                """;
        folder.Write("gate.sh", """
            if [ -e hold ] && [ $SLURM_ARRAY_TASK_ID = 2 ]; then
              echo $SLURM_ARRAY_JOB_ID > j; mv j job; sleep 200
            fi
            cp "$1" "$2"
            """);
        folder.Write("hold", "");
        folder.Define(Yaml);
        const string Options = "--executor slurm --shards 2 --time 7 --memory 300M";
        using TestProcess run = folder.StartReproduce($"run test.yaml --json {Options}");
        TestProcess.WaitUntil(() => File.Exists(folder.PathOf("job")));
        string task = folder.Read("job").Trim() + "_2";
        string jobInfo = folder.Exec("scontrol", "show", "job", task).Output;
        folder.Exec("scancel", task).Expect(0);

        ProgramResult result = run.Wait().Expect(1);
        Assert.Matches("(?s)TimeLimit=00:07:00.*MinMemoryNode=300M", jobInfo);
        Assert.Matches($@"Shard 2 of 2 \(Slurm job {Regex.Escape(task)}\) was killed", result.Errors);
        Assert.Equal((2, 0, 2), result.Counts);
        File.Delete(folder.PathOf("hold"));
        Assert.Equal((2, 2, 0), folder.RunInChild(Yaml, "--executor slurm").Counts);
    }

    [SkippableFact]
    public void A_rejected_job_and_a_failed_cell_are_reported_with_their_causes()
    {
        Requires.Slurm();
        const string Yaml = "images: a.png\nmethods: [{name: crash, command: [sh, -c, 'exit 3']}]";
        ProgramResult refused = folder.RunInChild(Yaml, "--executor slurm --partition nowhere", exitCode: 2);
        Assert.Contains("Slurm refused the job", refused.Errors);
        Assert.Contains("exit code 3", folder.RunInChild(Yaml, "--executor slurm", exitCode: 1).Errors);
    }

    [SkippableFact]
    public void A_job_above_its_partitions_time_limit_is_pending_for_that_reason()
    {
        Requires.Slurm();
        var slurm = new SlurmCommands();
        folder.Write("job.sh", "#!/bin/sh\n");
        SlurmJob job = slurm.Submit(folder.Root, ["--array=1-2", "--partition=short", "--time=5"], default, default);
        TestProcess.WaitUntil(() => slurm.Query(job).PendingReasons is ["PartitionTimeLimit"]);
        Assert.True(slurm.Cancel(job));
    }

    [SkippableFact]
    public void A_job_is_found_despite_an_sbatch_timeout_and_the_users_squeue_filters()
    {
        Requires.Slurm();
        string sbatch = folder.Write("bin/sbatch", """
            #!/bin/sh
            sbatch --hold "$@" > ../../../job
            echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2
            exit 1
            """);
        folder.Exec("chmod", "+x", sbatch);
        File.CreateSymbolicLink(folder.PathOf("bin/squeue"), Requires.Program("squeue"));
        File.CreateSymbolicLink(folder.PathOf("bin/scancel"), Requires.Program("scancel"));
        var slurm = new SlurmCommands
        {
            ProgramFolder = folder.PathOf("bin"),
            Variables = new Dictionary<string, string> { ["SQUEUE_PARTITION"] = "x", ["SCANCEL_PARTITION"] = "x" },
        };
        string script = folder.Write("results/slurm/unique/job.sh", "#!/bin/sh\n");

        SlurmJob job = slurm.Submit(Path.GetDirectoryName(script)!, ["--array=1-2"], TimeSpan.Zero, default);
        Assert.Equal(folder.Read("job").Trim(), job.Id);
        Assert.True(slurm.Query(job).Queued);
        Assert.True(slurm.Cancel(job));
        Assert.False(slurm.Query(job).Queued);
    }
}
