using System.Diagnostics;
using System.Globalization;
using Reproduce.Experiments.External;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;

namespace Reproduce.Experiments.Running;

/// <summary>What a Slurm job array is asked for.</summary>
/// <param name="Worker">The command that solves a shard, but for the path of its list of cells at the end.</param>
/// <param name="Shards">How many tasks the array has at most.</param>
/// <param name="Options">Passed to <c>sbatch</c>.</param>
internal sealed record SlurmRequest(IReadOnlyList<string> Worker, int Shards, IReadOnlyList<string> Options);

/// <summary>Solves cells as one job array of balanced shards. It relies on <c>sbatch</c>, <c>squeue</c> and the shared store, not on accounting.</summary>
internal sealed class SlurmExecutor(string output, CellStore store, SlurmRequest request, Action<string> notify) : IExecutor
{
    /// <summary>Slurm's default bound on an array's indices.</summary>
    public const int MaxShards = 1000;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public void Execute(IReadOnlyList<Cell> cells, Action<Cell, Outcome> done, CancellationToken cancellation)
    {
        string folder = Path.GetFullPath(
            Path.Combine(
                output,
                "slurm",
                DateTime.UtcNow.ToString("yyyyMMdd-HHmmss-", CultureInfo.InvariantCulture) + Guid.NewGuid().ToString("N")[..6]
            )
        );
        List<Cell>[] shards = Shards.Split(cells, Math.Min(request.Shards, cells.Count));
        ShardFiles[] files = [.. shards.Select((_, i) => new ShardFiles(Path.Combine(folder, $"shard-{i + 1}.keys")))];
        foreach ((ShardFiles file, List<Cell> shard) in files.Zip(shards))
            file.Assign(shard);
        string job = Submit(folder, shards.Length);
        notify($"submitted Slurm job {job}: {cells.Count} cells in {shards.Length} shards, with logs in {folder}");

        Dictionary<string, Cell> waiting = cells.ToDictionary(cell => cell.Key);
        void Collect()
        {
            foreach ((string key, string error, string log) in files.SelectMany(file => file.TakeReports()))
            {
                if (
                    waiting.ContainsKey(key)
                    && (error != "" ? Outcome.Failed(error, log) : Stored(key)) is { } outcome
                    && waiting.Remove(key, out Cell? cell)
                )
                    done(cell, outcome);
            }
        }

        Wait(job, Collect, cancellation);
        Collect();
        foreach ((int index, List<Cell> shard) in shards.Index())
        {
            List<(Cell Cell, Outcome? Outcome)> late =
            [
                .. shard.Where(cell => waiting.ContainsKey(cell.Key)).Select(cell => (cell, Stored(cell.Key))),
            ];
            string cause =
                $"Shard {index + 1} of {shards.Length} (Slurm job {job}_{index + 1}) was killed or did not finish; see {files[index].LogPath}. Run again to finish.";
            if (late.Exists(item => item.Outcome is null))
                notify(cause);
            late.ForEach(item => done(item.Cell, item.Outcome ?? Outcome.Failed(cause)));
        }
    }

    private static string Quote(string word) => "'" + word.Replace("'", "'\\''", StringComparison.Ordinal) + "'";

    private static Finished Slurm(string folder, params string[] command)
    {
        try
        {
            return ChildProcess.Run(command, folder, TimeSpan.FromMinutes(2), CancellationToken.None);
        }
        catch (MethodFailedException error)
        {
            throw new BadInputException(
                $"--executor slurm needs '{command[0]}', which could not be started. Run this on the cluster's login node, or use --shard I/N.",
                error
            );
        }
    }

    /// <summary>Polls ever more slowly, since a controller serves many users. Leaving early cancels the job.</summary>
    private static void Wait(string job, Action collect, CancellationToken cancellation)
    {
        Stopwatch running = Stopwatch.StartNew(), silent = Stopwatch.StartNew();
        try
        {
            while (true)
            {
                cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(running.Elapsed.TotalSeconds / 20, 0.5, 30)));
                cancellation.ThrowIfCancellationRequested();
                collect();
                Finished queue = Slurm(".", "squeue", "--noheader", "--format=%T", $"--jobs={job}");
                if (queue.ExitCode == 0 ? queue.Output.Trim() == "" : queue.Errors.Contains("Invalid job id", StringComparison.Ordinal))
                    return;
                if (queue.ExitCode == 0)
                    silent.Restart();
                else if (silent.Elapsed > Patience)
                    throw new BadInputException(
                        $"squeue has failed for ten minutes ({queue.Errors.Trim()}). Job {job} may still be running; run again when it has ended."
                    );
            }
        }
        catch (OperationCanceledException)
        {
            Slurm(".", "scancel", job);
            throw;
        }
    }

    private Outcome? Stored(string key) => store.Find(key) is { } record ? new(record.Result) : null;

    private string Submit(string folder, int shards)
    {
        Files.Write(
            Path.Combine(folder, "job.sh"),
            $"""
            #!/bin/sh
            cd {Quote(Environment.CurrentDirectory)} || exit 1
            exec {string.Join(' ', request.Worker.Select(Quote))} {Quote(Path.Combine(folder, "shard-"))}"$SLURM_ARRAY_TASK_ID".keys

            """
        );
        Finished answer = Slurm(
            folder,
            ["sbatch", "--parsable", "--job-name=reproduce", $"--array=1-{shards}", "--output=shard-%a.log", .. request.Options, "job.sh"]
        );
        return answer.ExitCode == 0
            ? answer.Output.Trim().Split('\n')[^1].Split(';')[0]
            : throw new BadInputException(
                $"Slurm refused the job: {answer.Errors.Trim().ReplaceLineEndings(" ")}. Check --partition, --time, --memory and --shards."
            );
    }
}
