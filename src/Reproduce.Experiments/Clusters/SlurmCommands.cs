using System.Collections;
using System.Text.RegularExpressions;
using Reproduce.Experiments.External;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Clusters;

/// <summary>A submitted array. The cluster is null if it is the local one.</summary>
internal sealed record SlurmJob(string Id, string? Cluster);

/// <summary>Calls <c>sbatch</c>, <c>squeue</c> and <c>scancel</c>. Nothing here needs accounting.</summary>
internal sealed partial class SlurmCommands
{
    private const string JobName = "reproduce";
    private const int Searches = 3;

    /// <summary>Where the three programs are. Empty means on the PATH.</summary>
    public string Programs { get; init; } = "";

    /// <summary>The user's environment.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = Environment
        .GetEnvironmentVariables()
        .Cast<DictionaryEntry>()
        .ToDictionary(entry => (string)entry.Key, entry => (string)entry.Value!);

    /// <summary>Submits the folder's <c>job.sh</c>. The folder's name must be unlike any other job's.</summary>
    /// <exception cref="BadInputException">The job was refused, or it is not known whether it was.</exception>
    public SlurmJob Submit(string folder, IEnumerable<string> options, TimeSpan pause, CancellationToken cancellation)
    {
        Finished answer = Run(folder, "sbatch", ["--parsable", $"--job-name={JobName}", .. options, "job.sh"]);
        if (answer.ExitCode == 0 && Submitted().Matches(answer.Output) is [.., Match last])
            return new(last.Groups["id"].Value, last.Groups["cluster"].Success ? last.Groups["cluster"].Value : null);

        string said = answer.Errors.Trim().ReplaceLineEndings(" ").TrimEnd('.');
        if (answer.ExitCode is > 0 and < 128 && !AnswerLost().IsMatch(said))
        {
            throw new BadInputException(
                $"Slurm refused the job: {said}. Check --partition, --time, --memory and --shards."
            );
        }

        // A busy controller often queues the job although its answer never arrives.
        for (int search = 1; search <= Searches; search++)
        {
            if (Find(folder) is { } job)
                return job;
            cancellation.WaitHandle.WaitOne(search < Searches ? pause : TimeSpan.Zero);
            cancellation.ThrowIfCancellationRequested();
        }

        throw new BadInputException(
            $"sbatch gave no job number ({(said == "" ? "it said nothing" : said)}), so the job may be queued all the "
                + $"same. Look with 'squeue --name={JobName}', and run again when it is not there."
        );
    }

    /// <summary>Whether any task is still waiting or running, or null and the cause if Slurm does not say.</summary>
    public (bool? Queued, string Cause) IsQueued(SlurmJob job)
    {
        Finished queue = Run(".", "squeue", [.. On(job.Cluster), "--noheader", "--format=%F", $"--jobs={job.Id}"]);

        // Some versions print "CLUSTER: name" in spite of --noheader.
        if (queue.ExitCode == 0)
            return (Lines(queue.Output).Any(line => !line.StartsWith("CLUSTER:", StringComparison.Ordinal)), "");
        bool forgotten = queue.Errors.Contains("Invalid job id", StringComparison.Ordinal);
        return (forgotten ? false : null, queue.Errors.Trim());
    }

    /// <returns>Whether Slurm took the request.</returns>
    public bool Cancel(SlurmJob job) => Run(".", "scancel", [.. On(job.Cluster), job.Id]).ExitCode == 0;

    private static string[] On(string? cluster) => cluster is null ? [] : [$"--clusters={cluster}"];

    private static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>These narrow what <c>squeue</c> and <c>scancel</c> see, even when a job is named.</summary>
    private static bool IsFilter(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal);

    /// <summary>The second form is from sites whose own sbatch drops <c>--parsable</c>.</summary>
    [GeneratedRegex(
        @"^(?<id>\d+)(;(?<cluster>\S+))?\s*$|^Submitted batch job (?<id>\d+)( on cluster (?<cluster>\S+))?",
        RegexOptions.Multiline
    )]
    private static partial Regex Submitted();

    [GeneratedRegex("timed out|Zero Bytes were transmitted|receive failure|Connection reset", RegexOptions.IgnoreCase)]
    private static partial Regex AnswerLost();

    /// <summary>The job that runs in this folder, on any cluster to which <c>sbatch</c> may have sent it.</summary>
    private SlurmJob? Find(string folder)
    {
        string named = Variables.GetValueOrDefault("SBATCH_CLUSTERS")
            ?? Variables.GetValueOrDefault("SLURM_CLUSTERS", "");
        string?[] clusters = named == "" ? [null] : [.. named.Split(',')];
        string[] query = ["--noheader", "--all", "--states=all", $"--name={JobName}", "--format=%F %Z"];
        foreach (string? cluster in clusters)
        {
            string[] jobs = Lines(Run(".", "squeue", [.. On(cluster), .. query]).Output);
            if (Array.Find(jobs, job => job.EndsWith(Path.GetFileName(folder), StringComparison.Ordinal)) is { } ours)
                return new(ours.Split(' ')[0], cluster);
        }

        return null;
    }

    private Finished Run(string folder, string program, string[] arguments)
    {
        // The job inherits the environment of sbatch, which therefore stays whole.
        Dictionary<string, string?> environment = Variables.ToDictionary(
            variable => variable.Key,
            variable => program != "sbatch" && IsFilter(variable.Key) ? null : variable.Value
        );
        try
        {
            string[] command = [Path.Combine(Programs, program), .. arguments];
            return ChildProcess.Run(command, folder, TimeSpan.FromMinutes(2), CancellationToken.None, environment);
        }
        catch (MethodFailedException error)
        {
            throw new BadInputException(
                $"--executor slurm needs '{program}', which could not be started. "
                    + "Run this on the cluster's login node, or use --shard I/N.",
                error
            );
        }
    }
}
