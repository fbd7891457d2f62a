using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>A file by its full path, with the hash that is in a key.</summary>
internal sealed record HashedFile(string Path, string Hash);

/// <summary>A list of a function's dependencies, with the state of the files that it names.</summary>
/// <param name="Function">The function.</param>
/// <param name="List">What it was seen to use.</param>
/// <param name="Files">The hash of each file on the list, by full path.</param>
/// <param name="Matches">The paths that match its patterns, and that its imports could resolve to.</param>
internal sealed record Dependencies(
    UserFunction Function,
    DependencyList List,
    IReadOnlyList<HashedFile> Files,
    IReadOnlyList<FoundPath> Matches
)
{
    /// <summary>The part of a key that stands for all this. Versions of packages only tell lists apart.</summary>
    public string Hash { get; init; } = Hashes.Of(
        List.IsComplete
            ? [List.Id, .. Files.Select(file => file.Hash), .. Matches.Select(match => match.Name).Distinct()]
            : Files.Select(file => file.Hash)
    );

    /// <summary>A file that changed during the run, if any. <see cref="Hash"/> then holds for this run alone.</summary>
    public string? ChangedFile { get; init; }
}
