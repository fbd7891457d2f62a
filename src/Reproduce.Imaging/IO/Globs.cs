using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Reproduce.Imaging.IO;

/// <summary>File patterns with <c>*</c> and <c>**</c>.</summary>
internal static partial class Globs
{
    /// <summary>Natural sort order, which puts frame2 before frame10, in every locale.</summary>
    public static IComparer<string> NaturalOrder { get; } =
        Comparer<string>.Create((a, b) => string.CompareOrdinal(SortKey(a), SortKey(b)));

    /// <summary>
    /// The one file that the path names, or the files that match. Wildcards skip hidden files and what reproduce wrote,
    /// unless the pattern starts in a folder of results and matches nothing else. If it does, that is reported.
    /// </summary>
    public static List<string> Expand(string pattern, Action<string>? notify = null)
    {
        if (File.Exists(pattern))
            return [pattern];
        int star = pattern.IndexOf('*', StringComparison.Ordinal);
        if (star < 0)
            return [];
        int split = pattern.LastIndexOfAny(['/', Path.DirectorySeparatorChar], star) + 1;
        string folder = pattern[..split];
        string root = folder == "" ? "." : folder;
        if (!Directory.Exists(root) || pattern[split..].Contains("..", StringComparison.Ordinal))
            return [];
        List<string> files =
        [
            .. new Matcher()
                .AddInclude(pattern[split..])
                .GetResultsInFullPath(root)
                .Where(file => !Path.GetFileName(file).StartsWith('.')),
        ];
        List<string> found = WithoutOutputs(files, root);
        if (found.Count < files.Count && IsOnlyForOutputs(root))
        {
            string example = Path.GetRelativePath(root, files.Except(found).Order(NaturalOrder).First());
            if (found.Count == 0)
                found = files;
            else
                notify?.Invoke($"{pattern}: only your own files are taken, and not reproduce's, such as {example}.");
        }

        return [.. found.Select(file => Path.Combine(folder, Path.GetRelativePath(root, file))).Order(NaturalOrder)];
    }

    /// <summary>
    /// Leaves out the files that reproduce wrote into <paramref name="root"/> or a folder under it. It goes by file,
    /// since <c>--out .</c> puts the results of <c>frames.yaml</c> beside the user's <c>frames/*.png</c>.
    /// </summary>
    public static List<string> WithoutOutputs(IEnumerable<string> files, string root)
    {
        string top = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
        Dictionary<string, (bool IsInternal, Dictionary<string, List<string>> Files)> written = [];
        bool IsOutput(string file)
        {
            for (string? folder = Path.GetDirectoryName(file); folder?.Length >= top.Length;)
            {
                if (!written.TryGetValue(folder, out var own))
                    written[folder] = own = (WrittenFiles.IsInternalFolder(folder), WrittenFiles.In(folder));
                string name = Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/');
                if (own.IsInternal || own.Files.GetValueOrDefault(name) is not (null or [WrittenFiles.UnknownOwner]))
                    return true;
                folder = Path.GetDirectoryName(folder);
            }

            return false;
        }

        return [.. files.Where(file => !WrittenFiles.IsInternalFile(file) && !IsOutput(Path.GetFullPath(file)))];
    }

    /// <summary>Whether reproduce wrote into a folder, and it is not also the folder of a definition.</summary>
    private static bool IsOnlyForOutputs(string folder)
    {
        bool isStore = Directory.GetDirectories(folder).Append(folder).Any(WrittenFiles.IsInternalFolder);
        bool hasDefinition = Directory.EnumerateFiles(folder).Any(file => Path.GetExtension(file) is ".yaml" or ".yml");
        return (isStore || WrittenFiles.In(folder).Count > 0) && !hasDefinition;
    }

    private static string SortKey(string name) => Digits().Replace(name, run => run.Value.PadLeft(20, '0')) + name;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
