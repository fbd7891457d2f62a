using System.Text.RegularExpressions;
using Reproduce.Experiments.Clusters;

namespace Reproduce.Cli.Tests;

/// <summary>Against the real Slurm that <c>.ci/slurm</c> starts on loopback, never a user's own cluster.</summary>
public sealed class SlurmTests : IDisposable
{
    private readonly TempFolder folder = Workbench.WithImages("it's 100% shared ");

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void More_cells_than_an_array_holds_are_each_solved_once_and_as_they_are_locally()
    {
        NeedSlurm();
        const string Yaml =
            Workbench.Small + "seeds: {from: 1, to: 1250}\nmethods: [{name: itv, max_iterations: 2}]";
        const string Options = "--executor slurm --shards 2 --partition test --time 5 --memory 500M";
        Assert.Equal((2500, 0, 0), folder.Run(Yaml, Options).Counts);
        folder.Run(Yaml, "--out local");
        Assert.Equal(folder.Metrics("local/test"), folder.Metrics());
        string[] reports = Directory.GetFiles(folder.PathOf("results"), "*.done", SearchOption.AllDirectories);
        Assert.Equal(2500, reports.SelectMany(File.ReadLines).Count(line => line.Contains("\"Key\"")));
    }

    [SkippableFact]
    public void A_killed_shard_is_named_and_running_again_finishes()
    {
        NeedSlurm();
        const string Yaml =
            Workbench.Small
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
        using Started run = folder.StartReproduce($"run test.yaml --json {Options}");
        Tool.Await(() => File.Exists(folder.PathOf("job")));
        string task = folder.Read("job").Trim() + "_2";
        string described = folder.Exec("scontrol", "show", "job", task).Output;
        folder.Exec("scancel", task).Expect(0);

        Ended ended = run.Wait().Expect(1);
        Assert.Matches("(?s)TimeLimit=00:07:00.*MinMemoryNode=300M", described);
        Assert.Matches($@"Shard 2 of 2 \(Slurm job {Regex.Escape(task)}\) was killed", ended.Errors);
        Assert.Equal((2, 0, 2), ended.Counts);
        File.Delete(folder.PathOf("hold"));
        Assert.Equal((2, 2, 0), folder.Run(Yaml, "--executor slurm").Counts);
    }

    [SkippableFact]
    public void A_refusal_and_a_failed_cell_come_back_with_their_causes()
    {
        NeedSlurm();
        const string Yaml = "images: a.png\nmethods: [{name: crash, command: [sh, -c, 'exit 3']}]";
        Ended refused = folder.Run(Yaml, "--executor slurm --partition nowhere", exitCode: 2);
        Assert.Contains("Slurm refused the job", refused.Errors);
        Assert.Contains("exit code 3", folder.Run(Yaml, "--executor slurm", exitCode: 1).Errors);
    }

    [SkippableFact]
    public void A_users_filters_do_not_hide_a_live_job_and_a_lost_answer_does_not_lose_it()
    {
        NeedSlurm();
        string sbatch = folder.Write("bin/sbatch", """
            #!/bin/sh
            sbatch --hold "$@" > ../../../job
            echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2
            exit 1
            """);
        folder.Exec("chmod", "+x", sbatch);
        File.CreateSymbolicLink(folder.PathOf("bin/squeue"), Tool.Need("squeue"));
        File.CreateSymbolicLink(folder.PathOf("bin/scancel"), Tool.Need("scancel"));
        var slurm = new SlurmCommands
        {
            Programs = folder.PathOf("bin"),
            Variables = new Dictionary<string, string> { ["SQUEUE_PARTITION"] = "x", ["SCANCEL_PARTITION"] = "x" },
        };
        string script = folder.Write("results/slurm/unique/job.sh", "#!/bin/sh\n");

        SlurmJob job = slurm.Submit(Path.GetDirectoryName(script)!, ["--array=1-2"], TimeSpan.Zero, default);
        Assert.Equal(folder.Read("job").Trim(), job.Id);
        Assert.True(slurm.IsQueued(job).Queued);
        Assert.True(slurm.Cancel(job));
        Assert.False(slurm.IsQueued(job).Queued);
    }

    private static void NeedSlurm() =>
        Tool.Need(Environment.GetEnvironmentVariable("REPRODUCE_TEST_SLURM") is not null, "The test cluster");
}
