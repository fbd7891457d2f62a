using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Reproduce.Experiments;

/// <summary>File patterns with <c>*</c> and <c>**</c>.</summary>
internal static partial class Globs
{
    /// <summary>Puts frame2 before frame10, in every locale.</summary>
    public static IComparer<string> NaturalOrder { get; } =
        Comparer<string>.Create(
            (a, b) =>
                string.CompareOrdinal(
                    Digits().Replace(a, run => run.Value.PadLeft(20, '0')) + a,
                    Digits().Replace(b, run => run.Value.PadLeft(20, '0')) + b
                )
        );

    /// <summary>The files that match, or the one file that the path names.</summary>
    public static List<string> Expand(string pattern)
    {
        int star = pattern.IndexOf('*', StringComparison.Ordinal);
        if (star < 0 || File.Exists(pattern))
            return File.Exists(pattern) ? [pattern] : [];
        int split = pattern.LastIndexOfAny(['/', Path.DirectorySeparatorChar], star) + 1;
        string folder = pattern[..split], root = folder == "" ? "." : folder;
        return !Directory.Exists(root) || pattern[split..].Contains("..", StringComparison.Ordinal)
            ? []
            :
            [
                .. new Matcher()
                    .AddInclude(pattern[split..])
                    .GetResultsInFullPath(root)
                    .Where(file => !Path.GetFileName(file).StartsWith('.'))
                    .Select(file => Path.Combine(folder, Path.GetRelativePath(root, file)))
                    .Order(NaturalOrder),
            ];
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
