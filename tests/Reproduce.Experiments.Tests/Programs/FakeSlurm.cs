using Reproduce.Experiments.Clusters;
using Reproduce.Experiments.External;

namespace Reproduce.Experiments.Tests.Programs;

/// <summary>
/// Shell scripts that replace Slurm's commands, for cases that a one-node cluster cannot produce. The job is number 7,
/// and stays queued until each task has run <see cref="Attempts"/> times, with an empty environment.
/// Call N of <c>squeue</c> also prints line N of the variable <c>QUEUE</c>.
/// </summary>
internal sealed class FakeSlurm : IDisposable
{
    private const string Sbatch = """
        for word; do case $word in --array=*) tasks=${word#*-*-*-};; esac; done
        pwd > "$here/queued"
        (
          for task in $(seq "$tasks"); do for attempt in $(seq "$ATTEMPTS"); do
            env -i PATH="$PATH" HERE="$here" ATTEMPT="$attempt" SLURM_ARRAY_TASK_ID="$task" sh job.sh
          done > "shard-$task.log" 2>&1; done
          rm "$here/queued"
        ) > /dev/null 2>&1 &
        if [ -n "$LOST" ]; then
          echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2
          exit 1
        fi
        [ -z "$WARNING" ] || echo "$WARNING" >&2
        echo "A greeting from the site, since 1999"
        echo "7${SBATCH_CLUSTERS:+;$SBATCH_CLUSTERS}"
        """;

    // Like the real commands, these ignore SBATCH_CLUSTERS, and apply filters even when a job is named.
    private const string FindJob = """
        cluster=
        for word; do case $word in --clusters=*) cluster=${word#*=}; echo "CLUSTER: $cluster";; esac; done
        [ "$cluster" = "$SBATCH_CLUSTERS" ] || { echo 'error: Invalid job id specified' >&2; exit 1; }
        [ -z "$SQUEUE_PARTITION$SCANCEL_PARTITION" ] && [ -e "$here/queued" ] || exit 0

        """;

    private const string Squeue = FindJob + """
        [ -z "$DOWN" ] || { echo 'Unable to contact slurm controller' >&2; exit 1; }
        case $* in
          *%Z*) echo "6 /another/job"; echo "7 $(cat "$here/queued")";;
          *'%T %r'*) echo 'RUNNING None'; echo "$QUEUE" | sed -n "$(grep -c ^squeue "$here/calls")p";;
        esac
        """;

    private const string Scancel = FindJob + """touch "$here/cancelled" """;

    /// <summary>Functions for a shard's script. <c>asked N</c> waits until squeue has been called N times.</summary>
    private const string ShardFunctions = """
        reports=${1%.keys}.done
        store() { touch "$HERE/stored-$1"; }
        succeed() { echo '{"Report":{"Key":"'$1'"}}' >> "$reports"; }
        fail() { echo '{"Report":{"Key":"'$1'","Error":"'$2'","Log":"its log"}}' >> "$reports"; }
        asked() { until [ "$(grep -c "^squeue.*$2" "$HERE/calls")" -ge "$1" ]; do sleep 0.02; done; }

        """;

    public TempFolder Folder { get; } = new("it's 100% ");

    public Dictionary<string, string> Variables { get; } = [];

    public int Attempts { get; set; } = 1;

    public SlurmPolling Polling { get; set; } = new() { QueryInterval = TimeSpan.FromMilliseconds(50) };

    public List<string> Notices { get; } = [];

    public bool IsStored(string key) => File.Exists(Folder.PathOf($"stored-{key}"));

    /// <summary>Runs two shards, with the keys a and b, and c.</summary>
    public Dictionary<string, CellReport> Run(
        string shard,
        Func<string, bool>? isStored = null,
        CancellationToken cancellation = default
    )
    {
        Skip.If(OperatingSystem.IsWindows());
        Install("sbatch", Sbatch);
        Install("squeue", Squeue);
        Install("scancel", Scancel);
        Variables["ATTEMPTS"] = $"{Attempts}";
        var request = new SlurmRequest(["sh", Folder.Write("shard.sh", ShardFunctions + shard)], 2, []);
        var array = new SlurmArray(Folder.Root, request, Notices.Add)
        {
            Slurm = new() { ProgramFolder = Folder.Root, Variables = Variables },
            Polling = Polling,
        };
        Dictionary<string, CellReport> reports = [];
        array.Run([["a", "b"], ["c"]], isStored ?? IsStored, report => reports.Add(report.Key, report), cancellation);
        Assert.Equal(["a", "b", "c"], reports.Keys.Order());
        return reports;
    }

    public void Dispose()
    {
        // Release any shard that is still waiting for calls of squeue.
        File.AppendAllLines(Folder.PathOf("calls"), Enumerable.Repeat("squeue --name --jobs", 1000));
        WorkerFixture.WaitUntil(() => !File.Exists(Folder.PathOf("queued")));
        Folder.Dispose();
    }

    private void Install(string name, string body)
    {
        string path = Folder.PathOf(name);
        string script = $"#!/bin/sh\nhere=$(dirname \"$0\")\necho \"{name} $*\" >> \"$here/calls\"\n{body}\n";

        // A child writes the script: if another test forked while it was open here, it could not be executed.
        string[] command = ["sh", "-c", "printf %s \"$0\" > \"$1\" && chmod +x \"$1\"", script, path];
        ChildProcess.Run(command, Folder.Root, TimeSpan.FromMinutes(1), default);
    }
}
