using System.Diagnostics;
using System.Globalization;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Clusters;

/// <summary>
/// Has shards of keys solved as one job array. It follows the shards' files, and asks Slurm only now and then, to
/// learn of shards that were killed.
/// </summary>
/// <param name="output">The result folder, under which the job's files go.</param>
/// <param name="request">What is asked of Slurm.</param>
/// <param name="notify">Is told of the job, and of shards that did not finish.</param>
internal sealed class SlurmArray(string output, SlurmRequest request, Action<string> notify)
{
    public SlurmCommands Slurm { get; init; } = new();

    public SlurmPace Pace { get; init; } = new();

    /// <summary>Calls <paramref name="done"/> once for each key, on this thread. Cancelling cancels the job.</summary>
    /// <param name="shards">The keys of each task. None is empty, and no key comes twice.</param>
    /// <param name="isStored">Whether a key's result can be read now. It is asked again after a no.</param>
    /// <param name="done">Is told of a success as soon as it is stored, and of failures at the end.</param>
    /// <param name="cancellation">Stops it.</param>
    public void Run(
        IReadOnlyList<IReadOnlyList<string>> shards,
        Func<string, bool> isStored,
        Action<KeyReport> done,
        CancellationToken cancellation
    )
    {
        string now = DateTime.UtcNow.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        string folder = Path.GetFullPath(Path.Combine(output, "slurm", $"{now}-{Guid.NewGuid().ToString("N")[..6]}"));
        List<ShardWatch> watches = [];
        foreach (IReadOnlyList<string> keys in shards)
        {
            var channel = new ShardChannel(JobScript.KeysPath(folder, watches.Count + 1));
            channel.Assign(keys);
            watches.Add(new(channel, keys, isStored, done));
        }

        Files.Write(Path.Combine(folder, "job.sh"), JobScript.For(request.Worker, folder, Slurm.Variables));
        string[] options = [$"--array=1-{shards.Count}", "--output=shard-%a.log", "--open-mode=append"];
        SlurmJob job = Slurm.Submit(folder, [.. options, .. request.Options], Pace.Asking, cancellation);
        string where = job.Cluster is null ? "" : $" on cluster {job.Cluster}";
        int cells = shards.Sum(keys => keys.Count);
        notify($"submitted Slurm job {job.Id}{where}: {cells} cells in {shards.Count} shards, with logs in {folder}");
        try
        {
            AwaitEnd(job, watches, cancellation);
        }
        catch (OperationCanceledException)
        {
            if (!Slurm.Cancel(job))
                notify($"Slurm job {job.Id}{where} could not be cancelled. End it with scancel.");
            throw;
        }

        AwaitRecords(watches, cancellation);
        for (int task = 1; task <= watches.Count; task++)
            watches[task - 1].Close($"Shard {task} of {watches.Count} (Slurm job {job.Id}_{task}{where})", notify);
    }

    private void AwaitEnd(SlurmJob job, List<ShardWatch> watches, CancellationToken cancellation)
    {
        var age = Stopwatch.StartNew();
        TimeSpan nextQuestion = Pace.NextQuestion(TimeSpan.Zero);
        TimeSpan lastAnswer = TimeSpan.Zero;
        while (true)
        {
            Pause(age.Elapsed, cancellation);
            watches.ForEach(watch => watch.Look());
            if (watches.TrueForAll(watch => watch.HasEnded))
                return;
            if (age.Elapsed < nextQuestion)
                continue;

            (bool? queued, string cause) = Slurm.IsQueued(job);
            if (queued is false)
                return;
            nextQuestion = age.Elapsed + Pace.NextQuestion(age.Elapsed);
            if (queued is true)
            {
                lastAnswer = age.Elapsed;
            }
            else if (age.Elapsed - lastAnswer > Pace.Silence)
            {
                throw new BadInputException(
                    $"squeue has failed for {Pace.Silence.TotalMinutes:F0} minutes ({cause}). "
                        + $"Job {job.Id} may still be running; run again when it has ended."
                );
            }
        }
    }

    private void AwaitRecords(List<ShardWatch> watches, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        watches.ForEach(watch => watch.Look());
        while (watches.Exists(watch => watch.AwaitsRecords) && waited.Elapsed < Pace.Appearing)
        {
            Pause(waited.Elapsed, cancellation);
            watches.ForEach(watch => watch.Look());
        }
    }

    private void Pause(TimeSpan age, CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne(Pace.NextLook(age));
        cancellation.ThrowIfCancellationRequested();
    }
}
