namespace Reproduce.Experiments.Store;

/// <summary>
/// What a user's function was seen to use, by name. Paths are relative to its folder, so that a project can be moved.
/// </summary>
/// <param name="Files">The files that it loaded, opened or tried to open.</param>
internal sealed record DependencyList(IReadOnlyList<string> Files)
{
    /// <summary>The patterns whose matches it listed, and the files whose existence it tested.</summary>
    public IReadOnlyList<string> Patterns { get; init; } = [];

    /// <summary>The folders in which it looked for <see cref="Modules"/>, beside those of the environment.</summary>
    public IReadOnlyList<string> SearchPath { get; init; } = [];

    public IReadOnlyList<string> Modules { get; init; } = [];

    /// <summary>The interpreter and each package, as a name, a space and a version.</summary>
    public IReadOnlyList<string> Packages { get; init; } = [];

    /// <summary>
    /// The function's folder when the list was made, if a path leads out of it. The code may name such a path
    /// absolutely, and then means the same place wherever the project is moved.
    /// </summary>
    public string OriginalFolder { get; init; } = "";

    /// <summary>False for a list of an earlier release, which has only the modules that were loaded.</summary>
    public bool IsComplete => Packages.Count > 0;

    public string Id => Hashes.Of(IsComplete ? Sections.Select(section => Hashes.Of(section)) : Files);

    private IReadOnlyList<string>[] Sections => [Files, Patterns, SearchPath, Modules, Packages];

    public static DependencyList Read(BinaryReader reader)
    {
        List<string> Section() => Envelope.ReadItems(reader.ReadCount(), reader.ReadString);
        var list = new DependencyList(Section());
        if (!reader.HasMore())
            return list;
        return list with
        {
            Patterns = Section(),
            SearchPath = Section(),
            Modules = Section(),
            Packages = Section(),
            OriginalFolder = reader.ReadString(),
        };
    }

    public void Write(BinaryWriter writer)
    {
        foreach (IReadOnlyList<string> section in Sections)
        {
            writer.Write(section.Count);
            foreach (string item in section)
                writer.Write(item);
        }

        writer.Write(OriginalFolder);
    }
}
