using System.Collections;
using System.Text.RegularExpressions;
using Reproduce.Experiments.External;

namespace Reproduce.Experiments.Clusters;

/// <summary>A submitted job array. The cluster is null if it is the local one.</summary>
internal sealed record SlurmJob(string Id, string? Cluster)
{
    /// <summary>What <c>sbatch</c> printed on standard error, on one line.</summary>
    public string Warning { get; init; } = "";
}

/// <summary>What <c>squeue</c> says of a job.</summary>
/// <param name="Queued">Whether any task is pending or running. Null if <c>squeue</c> failed.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="PendingReasons">Slurm's reasons why tasks have not started, such as <c>PartitionTimeLimit</c>.</param>
internal sealed record QueueStatus(bool? Queued, string Error, IReadOnlyList<string> PendingReasons);

/// <summary>Calls <c>sbatch</c>, <c>squeue</c> and <c>scancel</c>. Slurm's accounting is not needed.</summary>
internal sealed partial class SlurmCommands
{
    private const string JobName = "reproduce";
    private const int MaxLookups = 3;

    /// <summary>The folder of the three programs. Empty means that they are on the PATH.</summary>
    public string ProgramFolder { get; init; } = "";

    /// <summary>The environment variables with which they are run.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = Environment
        .GetEnvironmentVariables()
        .Cast<DictionaryEntry>()
        .ToDictionary(entry => (string)entry.Key, entry => (string)entry.Value!);

    /// <summary>Submits the folder's <c>job.sh</c>. The folder's name identifies the job, so must be unique.</summary>
    /// <exception cref="BadInputException">The job was refused, or its submission cannot be confirmed.</exception>
    public SlurmJob Submit(string folder, IEnumerable<string> options, TimeSpan pause, CancellationToken cancellation)
    {
        ProcessResult result = Run(folder, "sbatch", ["--parsable", $"--job-name={JobName}", .. options, "job.sh"]);
        string message = result.Errors.Trim().ReplaceLineEndings(" ").TrimEnd('.');
        if (result.ExitCode == 0 && JobIdLine().Matches(result.Output) is [.., Match last])
        {
            Group cluster = last.Groups["cluster"];
            return new(last.Groups["id"].Value, cluster.Success ? cluster.Value : null) { Warning = message };
        }

        if (result.ExitCode is > 0 and < 128 && !LostReply().IsMatch(message))
        {
            throw new BadInputException(
                $"Slurm refused the job: {message}. Check --partition, --time, --memory and --shards."
            );
        }

        // A busy controller often queues the job even though its reply is lost.
        for (int lookup = 1; lookup <= MaxLookups; lookup++)
        {
            if (FindJob(folder) is { } job)
                return job with { Warning = message };
            cancellation.WaitHandle.WaitOne(lookup < MaxLookups ? pause : TimeSpan.Zero);
            cancellation.ThrowIfCancellationRequested();
        }

        throw new BadInputException(
            $"sbatch gave no job number ({(message == "" ? "it said nothing" : message)}), so the job may be queued "
                + $"all the same. Look with 'squeue --name={JobName}', and run again when it is not there."
        );
    }

    public QueueStatus Query(SlurmJob job)
    {
        ProcessResult queue = RunOn(job.Cluster, "squeue", "--noheader", "--format=%T %r", $"--jobs={job.Id}");
        if (queue.ExitCode != 0)
        {
            bool isUnknown = queue.Errors.Contains("Invalid job id", StringComparison.Ordinal);
            return new(isUnknown ? false : null, queue.Errors.Trim(), []);
        }

        // Some versions print "CLUSTER: name" in spite of --noheader.
        string[] tasks = [.. Lines(queue.Output).Where(line => !line.StartsWith("CLUSTER:", StringComparison.Ordinal))];

        // The reason is "None" until the scheduler has looked at the job.
        IEnumerable<string> reasons = tasks
            .Select(task => task.Split(' ', 2))
            .Where(words => words is ["PENDING", not "None"])
            .Select(words => words[1]);
        return new(tasks.Length > 0, "", [.. reasons]);
    }

    /// <returns>Whether Slurm accepted the request.</returns>
    public bool Cancel(SlurmJob job) => RunOn(job.Cluster, "scancel", job.Id).ExitCode == 0;

    private static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>These variables hide jobs from <c>squeue</c> and <c>scancel</c>, even a job that is named.</summary>
    private static bool IsFilter(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal);

    /// <summary>The second form comes from sites whose sbatch wrapper drops <c>--parsable</c>.</summary>
    [GeneratedRegex(
        @"^(?<id>\d+)(;(?<cluster>\S+))?\s*$|^Submitted batch job (?<id>\d+)( on cluster (?<cluster>\S+))?",
        RegexOptions.Multiline
    )]
    private static partial Regex JobIdLine();

    [GeneratedRegex("timed out|Zero Bytes were transmitted|receive failure|Connection reset", RegexOptions.IgnoreCase)]
    private static partial Regex LostReply();

    /// <summary>Looks up a job by its working folder, on every cluster to which it may have been sent.</summary>
    private SlurmJob? FindJob(string folder)
    {
        string? names = Variables.GetValueOrDefault("SBATCH_CLUSTERS") ?? Variables.GetValueOrDefault("SLURM_CLUSTERS");
        string?[] clusters = string.IsNullOrEmpty(names) ? [null] : [.. names.Split(',')];
        string[] query = ["--noheader", "--all", "--states=all", $"--name={JobName}", "--format=%F %Z"];
        foreach (string? cluster in clusters)
        {
            string[] jobs = Lines(RunOn(cluster, "squeue", query).Output);
            if (Array.Find(jobs, job => job.EndsWith(Path.GetFileName(folder), StringComparison.Ordinal)) is { } line)
                return new(line.Split(' ')[0], cluster);
        }

        return null;
    }

    private ProcessResult RunOn(string? cluster, string program, params string[] arguments) =>
        Run(".", program, cluster is null ? arguments : [$"--clusters={cluster}", .. arguments]);

    private ProcessResult Run(string folder, string program, string[] arguments)
    {
        // The job inherits the environment of sbatch, so nothing is removed from that.
        Dictionary<string, string?> environment = Variables.ToDictionary(
            variable => variable.Key,
            variable => program != "sbatch" && IsFilter(variable.Key) ? null : variable.Value
        );
        try
        {
            string[] command = [Path.Combine(ProgramFolder, program), .. arguments];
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
