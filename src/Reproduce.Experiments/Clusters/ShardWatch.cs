namespace Reproduce.Experiments.Clusters;

/// <summary>
/// The submitter's view of one shard. The store decides: a key is done when its result can be seen there, and has
/// failed only when the shard will not run again, since a preempted shard reports failures and is then requeued.
/// </summary>
internal sealed class ShardWatch(
    ShardChannel channel,
    IEnumerable<string> keys,
    Func<string, bool> isStored,
    Action<KeyReport> done
)
{
    /// <summary>Exit codes from here on mean a signal, after which Slurm may start the task again.</summary>
    private const int FirstSignalCode = 128;

    private readonly HashSet<string> waiting = [.. keys];
    private readonly Dictionary<string, KeyReport> claimed = [];
    private readonly Dictionary<string, KeyReport> failed = [];
    private int? exitCode;

    /// <summary>The shard has said that it came to its end by itself.</summary>
    public bool HasEnded => exitCode is < FirstSignalCode;

    /// <summary>The shard says that it has stored results which cannot be seen here yet.</summary>
    public bool AwaitsRecords => claimed.Count > 0;

    /// <summary>Reads the shard's new lines, and passes on the keys whose results have appeared.</summary>
    public void Look()
    {
        if (!HasEnded)
            channel.TakeLines().ForEach(Note);
        foreach (KeyReport report in claimed.Values.Where(report => isStored(report.Key)).ToList())
            Settle(report);
    }

    /// <summary>Passes on every key that is left, once the shard can do no more.</summary>
    /// <param name="name">How messages call the shard.</param>
    /// <param name="notify">Is told once why keys are missing.</param>
    public void Close(string name, Action<string> notify)
    {
        string log = waiting.Count > 0 ? channel.EndOfLog() : "";
        HashSet<string> causes = [];
        foreach (string key in waiting.ToList())
        {
            if (isStored(key))
            {
                Settle(claimed.GetValueOrDefault(key) ?? new(key));
            }
            else if (failed.TryGetValue(key, out KeyReport? failure))
            {
                Settle(failure);
            }
            else
            {
                string cause = claimed.ContainsKey(key) ? Unseen(name) : Unfinished(name, log);
                if (causes.Add(cause))
                    notify(cause);
                Settle(new(key) { Error = cause, Log = log });
            }
        }
    }

    private static string Unseen(string name) =>
        $"{name} stored results that cannot be seen from here. Put --out on a folder that the nodes share, "
        + "or run again if that folder is only slow.";

    private string Unfinished(string name, string log)
    {
        if (!HasEnded)
            return $"{name} was killed or did not finish; see {channel.LogPath}. Run again to finish.";
        string lastLine = log.Trim().Split('\n')[^1].TrimEnd('.');
        string said = lastLine == "" ? "" : $" ({lastLine})";
        return $"{name} ended early with exit code {exitCode}{said}; see {channel.LogPath}.";
    }

    private void Note(ShardLine line)
    {
        if (line.Started)
            exitCode = null;
        if (line.Report is { } report && waiting.Contains(report.Key))
            Note(report);
        if (line.ExitCode is null)
            return;

        // Exit code 0 vouches for all keys, also those that an earlier attempt stored and could not report.
        exitCode = line.ExitCode;
        if (exitCode == 0)
        {
            foreach (string key in waiting.Where(key => !failed.ContainsKey(key)))
                claimed.TryAdd(key, new(key));
        }
    }

    private void Note(KeyReport report)
    {
        if (report.Error is null)
        {
            failed.Remove(report.Key);
            claimed.TryAdd(report.Key, report);
        }
        else if (!claimed.ContainsKey(report.Key))
        {
            failed[report.Key] = report;
        }
    }

    private void Settle(KeyReport report)
    {
        waiting.Remove(report.Key);
        claimed.Remove(report.Key);
        done(report);
    }
}
