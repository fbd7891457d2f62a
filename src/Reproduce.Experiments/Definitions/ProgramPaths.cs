using System.Text.RegularExpressions;
using Reproduce.Experiments.External;

namespace Reproduce.Experiments.Definitions;

/// <summary>
/// Values for a user's program that may be paths. A path starts at the file that contains it, but the program runs in
/// <paramref name="folder"/>, that of the file that names its code. With <c>extends</c> or <c>--set</c> the two differ.
/// </summary>
internal sealed partial class ProgramPaths(string folder, Action<string> notify)
{
    private readonly string fullFolder = Path.GetFullPath(Path.Combine(folder, "."));

    /// <summary>Whether a value has the form of a path to an input file, yet there is no such file.</summary>
    public bool IsMissingFile(Scalar value)
    {
        string text = value.Text.Replace('\\', '/');
        bool isExplicit = Path.IsPathRooted(text) || text.Split('/') is ["." or ".." or "~", _, ..];
        bool isPath = isExplicit || FileExtension().IsMatch(text) || HasExistingParent(value);
        bool isInput = !text.Contains("://", StringComparison.Ordinal) && Path.GetExtension(text) != ".log";
        return isPath && isInput && !Path.Exists(value.AsPath) && !Path.Exists(AsSeenByProgram(value).AsPath);
    }

    /// <summary>The text that leads from the program's folder to what the value names. Other values are kept.</summary>
    public string Rebase(Scalar value)
    {
        Scalar unchanged = AsSeenByProgram(value);
        bool mayBePath = value.Text != "" && !value.Text.Contains('\0') && !Numbers.TryParse(value.Text, out _);
        if (!mayBePath || Path.GetFullPath(value.AsPath) == Path.GetFullPath(unchanged.AsPath))
            return value.Text;
        if (Exists(value) || (HasExistingParent(value) && !Exists(unchanged)))
            return PathFromProgram(Path.GetFullPath(value.AsPath));

        if (Directory.Exists(value.AsPath))
        {
            notify($"{value.Location}: '{value.Text}' is passed as it is, to a program that runs in another folder. "
                + $"If you mean the folder of that name here, write './{value.Text}'.");
        }
        else if (Exists(unchanged))
        {
            notify($"{value.Location}: there is no '{value.Text}' in this folder, so {unchanged.AsPath} is used, "
                + "which is where the program runs. If you mean that one, write the path to it from here.");
        }

        return value.Text;
    }

    /// <summary>
    /// Whether a value names a file, a program without its <c>.exe</c>, or a folder. A word without a slash, as in
    /// <c>mode: fast</c>, is not taken for a folder of that name.
    /// </summary>
    private static bool Exists(Scalar value) =>
        Platform.Current.FindProgram(value.AsPath, "") is not null
        || (value.Text.AsSpan().ContainsAny('/', '\\') && Directory.Exists(value.AsPath));

    /// <summary>True of <c>models/net</c>, to which a program may add an extension, but not of <c>l1/l2</c>.</summary>
    private static bool HasExistingParent(Scalar value) =>
        value.Text.TrimEnd('/', '\\').AsSpan().ContainsAny('/', '\\')
        && Directory.Exists(Path.GetDirectoryName(value.AsPath));

    [GeneratedRegex(@"\w\.([A-Za-z][A-Za-z0-9]{0,3}|safetensors|weights|pickle|keras)\z")]
    private static partial Regex FileExtension();

    private Scalar AsSeenByProgram(Scalar value) => value with { Location = value.Location with { Folder = folder } };

    /// <summary>Relative, so that a project can be moved, unless a <c>..</c> would leave a symbolic link.</summary>
    private string PathFromProgram(string target)
    {
        string relative = Path.GetRelativePath(fullFolder, target).Replace('\\', '/');
        var current = new DirectoryInfo(fullFolder);
        foreach (string _ in relative.Split('/').TakeWhile(part => part == ".."))
        {
            if (current.LinkTarget is not null)
                return target;
            current = current.Parent!;
        }

        return relative;
    }
}
