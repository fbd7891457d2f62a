namespace Reproduce.Experiments.Clusters;

/// <summary>What became of one key of a shard.</summary>
internal sealed record KeyReport(string Key)
{
    /// <summary>Null if the key's result is in the store.</summary>
    public string? Error { get; init; }

    /// <summary>What a failed method printed.</summary>
    public string Log { get; init; } = "";

    /// <summary>False if the shard found all that the key needs in the store.</summary>
    public bool Solved { get; init; }

    public IReadOnlyList<string> Notices { get; init; } = [];
}
