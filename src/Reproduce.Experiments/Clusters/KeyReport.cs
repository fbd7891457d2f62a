namespace Reproduce.Experiments.Clusters;

/// <summary>What became of one key of a shard.</summary>
internal sealed record KeyReport(string Key)
{
    /// <summary>Null if the key's result is in the store.</summary>
    public string? Error { get; init; }

    /// <summary>What a failed method printed.</summary>
    public string Log { get; init; } = "";
}
