namespace Reproduce.Experiments.Restorers;

/// <summary>What every kind of user's code has.</summary>
/// <param name="Folder">That of the definition, where the code runs and its paths start.</param>
/// <param name="Timeout">How long one call may take.</param>
/// <param name="Dependencies">The files under <c>depends</c>.</param>
/// <param name="Files">Hashes files, once for the whole run.</param>
internal sealed record ProgramSettings(
    string Folder,
    TimeSpan Timeout,
    IReadOnlyList<string> Dependencies,
    WatchedFiles Files
)
{
    public string FullFolder => Path.GetFullPath(Folder == "" ? "." : Folder);

    public IEnumerable<string> DependencyHashes => Dependencies.Select(Files.HashOf);
}
