using System.Text.RegularExpressions;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Adapters;

/// <summary>Finds the files that a program's arguments name, which its results may depend on.</summary>
internal static partial class ReferencedFiles
{
    public static bool IsSourceCode(string path) =>
        Path.GetExtension(path) is ".m" or ".py" or ".jl" or ".R" or ".sh" or ".js";

    /// <summary>
    /// Files named by a whole argument, and source files named by a word in one, with or without the extension (as in
    /// an inline script or after <c>-m</c>). Stored keys depend on this set and its order.
    /// </summary>
    public static List<string> Direct(IReadOnlyList<string> arguments, string folder)
    {
        IEnumerable<string> scripts = arguments
            .SelectMany(WordsOf)
            .SelectMany(word => (string[])[word, word + ".m", word + ".py"])
            .Where(IsSourceCode);
        return Existing(arguments.Concat(scripts), folder);
    }

    /// <summary>
    /// The direct files, and those named inside an argument: <c>--config=w.cfg</c>, <c>f('net.mat')</c>.
    /// </summary>
    public static List<string> All(IReadOnlyList<string> arguments, string folder)
    {
        List<string> names = [];
        foreach (string argument in arguments)
        {
            if (argument.Split('=', 2) is [_, var value])
                names.Add(value);
            IEnumerable<string> quoted = Quoted().Matches(argument).Select(match => match.Groups["text"].Value);
            names.AddRange(quoted.Concat(WordsOf(argument)).Where(Path.HasExtension));
            names.Add(argument.Replace('.', '/') + ".py");
        }

        IEnumerable<string> written = arguments
            .SelectMany(argument => WrittenTo().Matches(argument))
            .Select(match => match.Groups["name"].Value);
        return [.. Direct(arguments, folder).Union(Existing(names.Except(written), folder)).Where(MayBeInput)];
    }

    /// <summary>The files that parameters name, as in <c>weights: net.pt</c>.</summary>
    public static List<string> NamedBy(ParameterValues arguments, string folder)
    {
        IEnumerable<string> texts = arguments
            .Where(parameter => parameter.Value.Type == ParameterType.Text)
            .OrderBy(parameter => parameter.Key, StringComparer.Ordinal)
            .Select(parameter => parameter.Value.Text);
        return Existing(texts, folder).FindAll(MayBeInput);
    }

    private static bool MayBeInput(string path) =>
        Path.GetExtension(path) != ".log"
        && !path.StartsWith("/dev/", StringComparison.Ordinal)
        && !path.StartsWith("/proc/", StringComparison.Ordinal);

    private static List<string> Existing(IEnumerable<string> names, string folder) =>
        [.. names.Distinct().Select(name => Path.Combine(folder, HomeFolder.Expand(name))).Where(File.Exists)];

    private static IEnumerable<string> WordsOf(string argument) => Word().Matches(argument).Select(word => word.Value);

    [GeneratedRegex(@"(~(?=/))?[\w./-]+")]
    private static partial Regex Word();

    [GeneratedRegex("""'(?<text>[^']+)'|"(?<text>[^"]+)["]""")]
    private static partial Regex Quoted();

    /// <summary>The target of a shell's redirection, or a file that is opened for writing or appending.</summary>
    [GeneratedRegex(""">\s*['"]?(?<name>[\w./-]+)|(?<=['"])(?<name>[\w./-]+)['"]\s*,\s*['"][aw][bt+]*['"]""")]
    private static partial Regex WrittenTo();
}
