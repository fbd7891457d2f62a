using System.Text.RegularExpressions;
using YamlDotNet.Core;

namespace Reproduce.Experiments.Yaml;

/// <summary>Names the usual causes of text that is not YAML, which the parser's own messages do not.</summary>
internal static partial class SyntaxErrors
{
    public const string Backslashes =
        "in double quotes, YAML takes a backslash for the start of an escape such as \\n. "
        + "Write a Windows path in 'single quotes', or with forward slashes.";

    public static (Mark At, string Message) Explain(YamlException error, string[] lines)
    {
        int tabbed = Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith('\t') && line.Trim() != "");
        if (tabbed >= 0)
            return (new(0, tabbed + 1, 1), "YAML does not allow a tab here. Indent with spaces.");
        if (QuotedPath().IsMatch(lines.ElementAtOrDefault((int)error.Start.Line - 1) ?? ""))
            return (error.Start, Backslashes);

        string cause = error.Message.TrimEnd('.');
        string cure = "Check the indentation, brackets and quotes here and just above.";
        return (error.Start, $"this is not valid YAML ({cause}). {cure}");
    }

    /// <summary>Whether text is what remains of a path such as <c>"data\train\a.png"</c> after its escapes.</summary>
    public static bool IsMangledPath(string text) => text.Any(char.IsControl) && FileNameWithoutSpaces().IsMatch(text);

    [GeneratedRegex("""
        "[^"]*\\[^"\\][^"]*"
        """)]
    private static partial Regex QuotedPath();

    [GeneratedRegex(@"^[^ ;()]*\.[A-Za-z]{1,4}\z")]
    private static partial Regex FileNameWithoutSpaces();
}
