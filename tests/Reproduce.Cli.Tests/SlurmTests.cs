using System.Text.RegularExpressions;

namespace Reproduce.Cli.Tests;

/// <summary>Against the real Slurm that <c>.ci/slurm</c> starts on loopback, and never against a user's own cluster.</summary>
public sealed class SlurmTests : IDisposable
{
    private readonly TempFolder folder = Workbench.WithImages("it's 100% shared ");

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void More_cells_than_an_array_holds_are_each_solved_once_and_as_they_are_locally()
    {
        NeedSlurm();
        const string Yaml = Workbench.Small + "seeds: {from: 1, to: 1250}\nmethods: [{name: itv, max_iterations: 2}]";
        Assert.Equal((2500, 0, 0), folder.Run(Yaml, "--executor slurm --shards 2 --partition test --time 5 --memory 500M").Counts);
        folder.Run(Yaml, "--out local");
        Assert.Equal(folder.Metrics("local/test"), folder.Metrics());
        Assert.Equal(
            2500,
            Directory.GetFiles(folder.PathOf("results"), "*.done", SearchOption.AllDirectories).Sum(file => File.ReadLines(file).Count())
        );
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
                    command: [sh, -c, 'if [ -e hold ] && [ $SLURM_ARRAY_TASK_ID = 2 ]; then echo $SLURM_ARRAY_JOB_ID > j; mv j job; sleep 200; fi; cp "$0" "$1"', "{input}", "{output}"]
                """;
        folder.Write("hold", "");
        folder.Define(Yaml);
        using Started run = folder.StartReproduce("run test.yaml --json --executor slurm --shards 2 --time 7 --memory 300M");
        Tool.Await(() => File.Exists(folder.PathOf("job")));
        string task = folder.Read("job").Trim() + "_2", described = folder.Exec("scontrol", "show", "job", task).Output;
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
        Assert.Contains("Slurm refused the job", folder.Run(Yaml, "--executor slurm --partition nowhere", exitCode: 2).Errors);
        Assert.Contains("exit code 3", folder.Run(Yaml, "--executor slurm", exitCode: 1).Errors);
    }

    private static void NeedSlurm() =>
        Tool.Need(Environment.GetEnvironmentVariable("REPRODUCE_TEST_SLURM") is not null, "The test cluster");
}
