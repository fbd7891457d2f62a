namespace Reproduce.Experiments.Clusters;

/// <summary>
/// Follows one shard from the submitting process. A cell is done only when its result is visible in the store. It has
/// failed only when the shard will not run again, since a preempted shard reports failures and is then requeued.
/// </summary>
internal sealed class ShardMonitor(
    ShardChannel channel,
    IEnumerable<string> keys,
    Func<string, bool> isStored,
    Action<CellReport> done
)
{
    /// <summary>Exit codes from here on mean a signal, after which Slurm may start the task again.</summary>
    private const int FirstSignalCode = 128;

    private readonly HashSet<string> pending = [.. keys];
    private readonly HashSet<string> succeeded = [];
    private readonly Dictionary<string, CellReport> failed = [];
    private int? exitCode;

    /// <inheritdoc cref="SlurmArray.OnReport"/>
    public Action<CellReport>? OnReport { get; init; }

    /// <summary>Whether the shard has reported an exit that no signal caused.</summary>
    public bool HasEnded => exitCode is < FirstSignalCode;

    /// <summary>Whether the shard has reported results that are not yet visible here.</summary>
    public bool AwaitsResults => succeeded.Count > 0;

    /// <summary>Reads the shard's new events, and completes the cells whose results have appeared.</summary>
    public void Poll()
    {
        if (!HasEnded)
            channel.ReadNewEvents().ForEach(Record);
        foreach (string key in succeeded.Where(isStored).ToList())
            Complete(new(key));
    }

    /// <summary>Completes all remaining cells after the shard has stopped, with one notice for each cause.</summary>
    public void Finish(string shardName, Action<string> notify)
    {
        string log = pending.Count > 0 ? channel.ReadLogTail() : "";
        HashSet<string> causes = [];
        CellReport Missing(string key)
        {
            string cause = ExplainMissing(key, shardName, log);
            if (causes.Add(cause))
                notify(cause);
            return new(key, cause, log);
        }

        foreach (string key in pending.ToList())
            Complete(isStored(key) ? new(key) : failed.GetValueOrDefault(key) ?? Missing(key));
    }

    private string ExplainMissing(string key, string shardName, string log)
    {
        if (succeeded.Contains(key))
        {
            return $"{shardName} stored results that cannot be seen from here. "
                + "Put --out on a folder that the nodes share, or run again if that folder is only slow.";
        }

        if (!HasEnded)
            return $"{shardName} was killed or did not finish; see {channel.LogPath}. Run again to finish.";
        string lastLine = log.Trim().Split('\n')[^1].TrimEnd('.');
        string detail = lastLine == "" ? "" : $" ({lastLine})";
        return $"{shardName} ended early with exit code {exitCode}{detail}; see {channel.LogPath}.";
    }

    private void Record(ShardEvent update)
    {
        if (update.Started)
            exitCode = null;
        if (update.Report is { } report && pending.Contains(report.Key))
            Record(report);
        exitCode = update.ExitCode ?? exitCode;

        // Exit code 0 confirms every cell, including those that an earlier attempt stored but did not report.
        if (update.ExitCode == 0)
            succeeded.UnionWith(pending.Except(failed.Keys));
    }

    private void Record(CellReport report)
    {
        OnReport?.Invoke(report);
        if (report.Error is null)
        {
            failed.Remove(report.Key);
            succeeded.Add(report.Key);
        }
        else if (!succeeded.Contains(report.Key))
        {
            failed[report.Key] = report;
        }
    }

    private void Complete(CellReport report)
    {
        pending.Remove(report.Key);
        succeeded.Remove(report.Key);
        done(report);
    }
}
