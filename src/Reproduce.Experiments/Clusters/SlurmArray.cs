using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Clusters;

/// <summary>The settings of a Slurm job array.</summary>
/// <param name="Command">The command that runs a shard. The path of the shard's key file is appended to it.</param>
/// <param name="Shards">The largest number of tasks.</param>
/// <param name="Options">Options for <c>sbatch</c>.</param>
internal sealed record SlurmRequest(IReadOnlyList<string> Command, int Shards, IReadOnlyList<string> Options)
{
    /// <summary>Slurm's default limit on array indices.</summary>
    public const int MaxShards = 1000;
}

/// <summary>
/// Runs shards as one Slurm job array, whose files go under the <c>output</c> folder. It follows progress through those
/// files, and calls <c>squeue</c> only occasionally, to detect shards that are pending or were killed.
/// </summary>
internal sealed partial class SlurmArray(string output, SlurmRequest request, Action<string> notify)
{
    public SlurmCommands Slurm { get; init; } = new();

    public SlurmPolling Polling { get; init; } = new();

    /// <summary>Receives each report of a shard, before its result is looked for.</summary>
    public Action<CellReport>? OnReport { get; init; }

    /// <summary>Submits the job and waits for it to end.</summary>
    /// <param name="shards">The cell keys of each task. No shard is empty, and no key occurs twice.</param>
    /// <param name="isStored">Whether a cell's result can be read now. It is polled until true.</param>
    /// <param name="done">Called once for each cell on this thread: at once on success, at the end on failure.</param>
    /// <param name="cancellation">Also cancels the job.</param>
    public void Run(
        IReadOnlyList<IReadOnlyList<string>> shards,
        Func<string, bool> isStored,
        Action<CellReport> done,
        CancellationToken cancellation
    )
    {
        string now = DateTime.UtcNow.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        string folder = Path.GetFullPath(Path.Combine(output, "slurm", $"{now}-{Guid.NewGuid().ToString("N")[..6]}"));
        List<ShardMonitor> monitors = [];
        foreach (IReadOnlyList<string> keys in shards)
        {
            var channel = new ShardChannel(JobScript.KeysPath(folder, monitors.Count + 1));
            channel.Assign(keys);
            monitors.Add(new(channel, keys, isStored, done) { OnReport = OnReport });
        }

        Files.Write(Path.Combine(folder, "job.sh"), JobScript.For(request.Command, folder, Slurm.Variables));
        string[] options = [$"--array=1-{shards.Count}", "--output=shard-%a.log", "--open-mode=append"];
        SlurmJob job = Slurm.Submit(folder, [.. options, .. request.Options], Polling.QueryInterval, cancellation);
        string where = job.Cluster is null ? "" : $" on cluster {job.Cluster}";
        int cells = shards.Sum(keys => keys.Count);
        notify($"submitted Slurm job {job.Id}{where}: {cells} cells in {shards.Count} shards, with logs in {folder}");
        if (job.Warning != "")
            notify($"sbatch said: {job.Warning}");
        try
        {
            WaitForJob(job, monitors, cancellation);
        }
        catch (OperationCanceledException)
        {
            if (!Slurm.Cancel(job))
                notify($"Slurm job {job.Id}{where} could not be cancelled. End it with scancel.");
            throw;
        }

        WaitForResults(monitors, cancellation);
        for (int task = 1; task <= monitors.Count; task++)
            monitors[task - 1].Finish($"Shard {task} of {monitors.Count} (Slurm job {job.Id}_{task}{where})", notify);
    }

    private static string AdviceFor(string pendingReason) =>
        ExceededLimit().IsMatch(pendingReason)
            ? " They ask for more than is allowed, so they may never start. "
                + "Press Ctrl-C, and check --time, --memory, --jobs and --partition."
            : "";

    /// <summary>The reasons that waiting does not cure, such as <c>QOSMaxWallDurationPerJobLimit</c>.</summary>
    [GeneratedRegex("^Partition(TimeLimit|NodeLimit|Config)|^BadConstraints|Max.*Per(Job|Node|Limit)")]
    private static partial Regex ExceededLimit();

    private void WaitForJob(SlurmJob job, List<ShardMonitor> monitors, CancellationToken cancellation)
    {
        var age = Stopwatch.StartNew();
        TimeSpan nextQuery = Polling.QueryDelay(TimeSpan.Zero);
        TimeSpan lastSuccess = TimeSpan.Zero;
        HashSet<string> shownReasons = [];
        while (true)
        {
            SleepAndPoll(monitors, age.Elapsed, cancellation);
            if (monitors.TrueForAll(monitor => monitor.HasEnded))
                return;
            if (age.Elapsed < nextQuery)
                continue;

            (bool? queued, string cause, IReadOnlyList<string> reasons) = Slurm.Query(job);
            if (queued is false)
                return;
            nextQuery = age.Elapsed + Polling.QueryDelay(age.Elapsed);
            if (queued is true)
            {
                lastSuccess = age.Elapsed;
                foreach (string reason in reasons.Where(shownReasons.Add))
                    notify($"Slurm job {job.Id} has pending shards ({reason}).{AdviceFor(reason)}");
            }
            else if (age.Elapsed - lastSuccess > Polling.OutageTimeout)
            {
                throw new BadInputException(
                    $"squeue has failed for {Polling.OutageTimeout.TotalMinutes:F0} minutes ({cause}). "
                        + $"Job {job.Id} may still be running; run again when it has ended."
                );
            }
        }
    }

    private void WaitForResults(List<ShardMonitor> monitors, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        monitors.ForEach(monitor => monitor.Poll());
        while (monitors.Exists(monitor => monitor.AwaitsResults) && waited.Elapsed < Polling.ResultTimeout)
            SleepAndPoll(monitors, waited.Elapsed, cancellation);
    }

    private void SleepAndPoll(List<ShardMonitor> monitors, TimeSpan age, CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne(Polling.ReadDelay(age));
        cancellation.ThrowIfCancellationRequested();
        monitors.ForEach(monitor => monitor.Poll());
    }
}
