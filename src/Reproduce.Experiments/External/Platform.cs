namespace Reproduce.Experiments.External;

/// <summary>An operating system's rules for finding programs. It is a value so that tests can try each.</summary>
internal sealed record Platform
{
    public static Platform Linux { get; } = new();

    public static Platform MacOS { get; } = new() { ApplicationsFolder = "/Applications" };

    public static Platform Windows { get; } = new() { IsWindows = true };

    public static Platform Current { get; } =
        OperatingSystem.IsWindows() ? Windows
        : OperatingSystem.IsMacOS() ? MacOS
        : Linux;

    public bool IsWindows { get; private init; }

    /// <summary>The folder, if any, where installers put programs without adding them to the PATH.</summary>
    public string? ApplicationsFolder { get; init; }

    /// <summary>The full path of the program that a name means in a folder, or null if there is none.</summary>
    public string? FindProgram(string name, string folder)
    {
        // On Windows mine.exe comes before mine, which may be the same program built for Linux.
        string path = Path.Combine(folder, name);
        string[] candidates = IsWindows ? [path + ".exe", path] : [path];
        return Array.Find(candidates, File.Exists) is { } found ? Path.GetFullPath(found) : null;
    }

    /// <summary>Every program of this name in the folders of a PATH variable, in their order.</summary>
    public IEnumerable<string> FindOnPath(string name, string? path) =>
        (path ?? "")
            .Split(IsWindows ? ';' : ':', StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => FindProgram(IsWindows ? name + ".exe" : name, folder))
            .OfType<string>();
}
