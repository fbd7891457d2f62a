using System.Text.RegularExpressions;

namespace Reproduce.Experiments.Solving;

/// <summary>A file or folder, with a name that stays the same when the project is moved, and its full path.</summary>
internal sealed record FoundPath(string Name, string Path);

/// <summary>Lists the files and folders that a glob pattern of Python matches, and sometimes more.</summary>
internal static partial class FolderListing
{
    /// <summary>Ends a search through links that form a circle.</summary>
    private const int MaxDepth = 12;

    /// <summary>Each match, sorted by its path from the folder before the first wildcard.</summary>
    /// <param name="pattern">A full path. One without wildcards is named by its link target, if any.</param>
    public static List<FoundPath> Matching(string pattern)
    {
        // The project's own path may have brackets, so wildcards are looked for only below what exists.
        string root = Path.GetDirectoryName(pattern) ?? pattern;
        while (!Directory.Exists(root) && Path.GetDirectoryName(root) is { } parent)
            root = parent;
        string[] parts = Path.GetRelativePath(root, pattern).Split(Path.DirectorySeparatorChar);
        if (!Wildcard().IsMatch(parts[0]))
            return Path.Exists(pattern) ? [new(new FileInfo(pattern).LinkTarget ?? "", pattern)] : [];

        var options = new EnumerationOptions
        {
            RecurseSubdirectories = parts.Length > 1 || parts[0] == "**",
            MaxRecursionDepth = parts.Contains("**") ? MaxDepth : parts.Length - 1,
        };
        try
        {
            return
            [
                .. Directory
                    .EnumerateFileSystemEntries(root, Wildcard().Replace(parts[^1], "*"), options)
                    .Select(path => new FoundPath(Path.GetRelativePath(root, path).Replace('\\', '/'), path))
                    .OrderBy(match => match.Name, StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The function cannot list it either.
            return [];
        }
    }

    [GeneratedRegex(@"[*?]|\[.+?\]")]
    private static partial Regex Wildcard();
}
