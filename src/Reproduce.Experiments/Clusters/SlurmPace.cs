namespace Reproduce.Experiments.Clusters;

/// <summary>How often a submitter looks and asks, and how long it waits.</summary>
internal sealed record SlurmPace
{
    /// <summary>The least time between two calls of <c>squeue</c>, whose controller serves many users.</summary>
    public TimeSpan Asking { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How long a record may stay unseen after the job. NFS remembers "no such file" for up to 60 s.</summary>
    public TimeSpan Appearing { get; init; } = TimeSpan.FromSeconds(90);

    /// <summary>How long <c>squeue</c> may keep failing.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>The time until the next call of <c>squeue</c>: from 10 s to 30 s as the job grows older.</summary>
    public TimeSpan NextQuestion(TimeSpan age) => Between(Asking, age / 10, 3 * Asking);

    /// <summary>The time until the next look at the shards' files: from 0.1 s to 10 s.</summary>
    public TimeSpan NextLook(TimeSpan age) => Between(Asking / 100, age / 20, Asking);

    private static TimeSpan Between(TimeSpan least, TimeSpan wanted, TimeSpan most) =>
        TimeSpan.FromTicks(Math.Clamp(wanted.Ticks, least.Ticks, most.Ticks));
}
