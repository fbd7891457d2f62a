using System.Collections.Immutable;

namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// All that a worker has used since it started. A function may keep what an earlier call loaded, so every later result
/// depends on all of it. Paths are full.
/// </summary>
/// <param name="StartTime">When the worker started.</param>
internal sealed record Usage(DateTime StartTime)
{
    /// <summary>Replaces the hash of a source file of which the worker may have loaded two versions.</summary>
    public const string UnknownHash = "unknown";

    /// <summary>The SHA-256 of each local source file as it was loaded, or <see cref="UnknownHash"/>.</summary>
    public ImmutableDictionary<string, string> Sources { get; init; } = [];

    /// <summary>The other files that it read or tried to. The stamp is null if one changed during that call.</summary>
    public ImmutableDictionary<string, FileStamp?> Opened { get; init; } = [];

    /// <summary>The patterns whose matches it listed. One without wildcards is a test that a file exists.</summary>
    public ImmutableHashSet<string> Patterns { get; init; } = [];

    /// <summary>The local folders in which it looked for <see cref="Modules"/>.</summary>
    public ImmutableHashSet<string> SearchPath { get; init; } = [];

    /// <summary>The names of the modules or MATLAB functions that it may have looked for, found or not.</summary>
    public ImmutableHashSet<string> Modules { get; init; } = [];

    /// <summary>The version of the interpreter and of each installed package that it loaded.</summary>
    public ImmutableDictionary<string, string> Packages { get; init; } = [];
}
