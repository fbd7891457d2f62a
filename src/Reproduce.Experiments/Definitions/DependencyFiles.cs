using System.Text.RegularExpressions;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Definitions;

/// <summary>Lists the files that an item under <c>depends</c> stands for. Stored keys depend on their order.</summary>
internal static partial class DependencyFiles
{
    public static List<string> Of(string path, Action<string> notify)
    {
        if (!Directory.Exists(path))
            return Globs.Expand(path, notify).FindAll(file => !file.Contains("__pycache__", StringComparison.Ordinal));

        // A pattern leaves out names that begin with a dot, as in a shell.
        IEnumerable<string> hidden = Directory.EnumerateFiles(path, ".*", SearchOption.AllDirectories);
        List<string> files = [.. Globs.Expand(Path.Combine(path, "**"), notify), .. Globs.WithoutOutputs(hidden, path)];
        bool Counts(string file) =>
            !Path.GetRelativePath(path, file).Split(Path.DirectorySeparatorChar).Any(ToolFileName().IsMatch);
        return [.. files.Where(Counts).Order(Globs.NaturalOrder)];
    }

    /// <summary>The files and folders of version control, of caches, of editors and of the system.</summary>
    [GeneratedRegex(
        """
        ^( \.git(ignore|attributes|modules|keep)? | \.hg(ignore)? | \.svn | \.bzr
         | __pycache__ | \.ipynb_checkpoints | \.(mypy|pytest|ruff)_cache
         | \.idea | \.vs | \.vscode | \..*\.sw[a-p] | \.\#.* | \.~lock\..*
         | \.DS_Store | \._.* | \.directory | \.nfs[0-9a-f]+ | \.fuse_hidden.* )\z
        """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ToolFileName();
}
