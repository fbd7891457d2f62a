namespace Reproduce.Experiments.Clusters;

/// <summary>What a Slurm job array is asked for.</summary>
/// <param name="Worker">The command that solves a shard, but for the path of its list of keys at the end.</param>
/// <param name="Shards">How many tasks the array has at most.</param>
/// <param name="Options">Passed to <c>sbatch</c>.</param>
internal sealed record SlurmRequest(IReadOnlyList<string> Worker, int Shards, IReadOnlyList<string> Options)
{
    /// <summary>Slurm's default bound on an array's indices.</summary>
    public const int MaxShards = 1000;
}
