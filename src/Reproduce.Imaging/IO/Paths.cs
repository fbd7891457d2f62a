namespace Reproduce.Imaging.IO;

/// <summary>Compares paths as the file system does.</summary>
internal static class Paths
{
    /// <summary>Windows and macOS ignore case by default.</summary>
    public static StringComparer Comparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static bool AreSame(string first, string second) => Comparer.Equals(Resolved(first), Resolved(second));

    /// <summary>The full path, with every symbolic link in it followed.</summary>
    public static string Resolved(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (file.DirectoryName is not { } parent)
            return file.FullName;
        file = new(Path.Combine(Resolved(parent), file.Name));
        if (file.LinkTarget is null)
            return file.FullName;
        return Resolved(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
