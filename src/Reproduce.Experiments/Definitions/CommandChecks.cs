using Reproduce.Experiments.Adapters;

namespace Reproduce.Experiments.Definitions;

/// <summary>Finds likely mistakes in a <c>command</c> without running it.</summary>
internal sealed class CommandChecks(InputErrors errors, Action<string> notify)
{
    public void Check(Location entry, IReadOnlyList<Scalar> arguments, string[] parameters, IEnumerable<string> given)
    {
        string[] known = [.. CommandTemplate.Placeholders, .. parameters, .. given];
        foreach (Scalar argument in arguments)
        {
            foreach (string unknown in CommandTemplate.PlaceholdersIn(argument.Text).Except(known))
                ReportUnfilled(argument, unknown, known);
            if (IsMissingScript(argument))
                notify($"{argument.Location}: there is no file '{argument.Text}'. Paths start at this file's folder.");
        }

        string[] used = [.. arguments.SelectMany(argument => CommandTemplate.PlaceholdersIn(argument.Text))];
        foreach (string unused in parameters.Except(used))
            notify($"{entry}: the command has no {{{unused}}}, so the parameter '{unused}' changes nothing.");
        if (IsMissingProgram(arguments[0]))
            notify($"{arguments[0].Location}: there is no program '{arguments[0].Text}' here or on the PATH.");
    }

    private static bool HasPlaceholders(Scalar argument) => CommandTemplate.PlaceholdersIn(argument.Text).Any();

    private static bool IsMissingScript(Scalar argument)
    {
        bool isPath = !argument.Text.AsSpan().ContainsAny("=;(\n") && !argument.Text.StartsWith('-');
        bool isScript = isPath && ReferencedFiles.IsSourceCode(argument.Text) && !HasPlaceholders(argument);
        return isScript && !File.Exists(argument.AsPath);
    }

    private static bool IsMissingProgram(Scalar program)
    {
        string[] path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        IEnumerable<string> places = path.Select(folder => Path.Combine(folder, program.Text)).Append(program.AsPath);
        return !HasPlaceholders(program) && !places.Any(place => File.Exists(place) || File.Exists(place + ".exe"));
    }

    private void ReportUnfilled(Scalar argument, string unknown, string[] known)
    {
        // Inside a longer argument it may be the braces of an inline script.
        bool looksMisspelt = unknown.Length > 2 && Suggestion.Nearest(unknown, known) is not null;
        if (argument.Text != $"{{{unknown}}}" && !looksMisspelt)
        {
            notify($"{argument.Location}: {{{unknown}}} is not a parameter, so it is passed as it is.");
            return;
        }

        string advice = $"{Suggestion.For(unknown, known)} For the braces themselves, write {{{{{unknown}}}}}.";
        errors.Add(argument.Location, $"nothing fills {{{unknown}}}. {advice}");
    }
}
