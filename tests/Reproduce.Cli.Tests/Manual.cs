using System.Text.RegularExpressions;

namespace Reproduce.Cli.Tests;

/// <summary>Reads the pages of the manual.</summary>
internal static partial class Manual
{
    /// <summary>Each fenced block, with the name that the line above says to save it as, if it does.</summary>
    public static IEnumerable<(string Language, string Body, string File)> BlocksOf(string text) =>
        Block()
            .Matches(text)
            .Select(block => (block.Groups["language"].Value, block.Groups["body"].Value, block.Groups["file"].Value));

    public static IEnumerable<(string File, string Heading)> LinksOf(string text) =>
        Link().Matches(text).Select(link => (link.Groups["file"].Value, link.Groups["heading"].Value));

    /// <summary>The words of a command, without its comment.</summary>
    public static string[] WordsOf(string line) =>
        [.. Word().Matches(line.Split(" #")[0]).Select(word => word.Groups["word"].Value)];

    [GeneratedRegex(@"\]\((?!https:)(?<file>[^)#]*)#?(?<heading>[^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(
        @"(Save this as `(?<file>[^`]+)`[^\n]*\n\n)?^```(?<language>\w+)\n(?<body>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();

    [GeneratedRegex("\"(?<word>[^\"]*)\"|(?<word>\\S+)")]
    private static partial Regex Word();
}
