using System.CommandLine;
using System.CommandLine.Parsing;
using Reproduce.Experiments.Yaml;

namespace Reproduce.Cli;

/// <summary>Finds misspelt options, which the parser takes for file names or merely calls unrecognized.</summary>
internal static class UnknownOptions
{
    /// <summary>A message for the first one, or null if there is none.</summary>
    public static string? Find(ParseResult parsed)
    {
        IEnumerable<ArgumentResult> positional = parsed.CommandResult.Children.OfType<ArgumentResult>();
        IEnumerable<Token> arguments = positional.SelectMany(argument => argument.Tokens);
        IEnumerable<string> afterDoubleDash = parsed.Tokens
            .SkipWhile(token => token.Type != TokenType.DoubleDash)
            .Select(token => token.Value);
        string? unknown = arguments
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .Except(afterDoubleDash)
            .FirstOrDefault(word => word.Length > 1 && word[0] == '-' && !Path.Exists(word));
        if (unknown is null)
            return null;

        string name = unknown.Split('=')[0];
        IEnumerable<Option> options = parsed.CommandResult.Command.Options;
        IEnumerable<Option> inherited = parsed.CommandResult.Command.Parents
            .OfType<Command>()
            .SelectMany(parent => parent.Options.Where(option => option.Recursive));
        IEnumerable<Option> shown = options.Concat(inherited).Where(option => !option.Hidden);
        return $"unknown option '{name}'. {Suggestion.For(name, shown.Select(option => option.Name))}";
    }
}
