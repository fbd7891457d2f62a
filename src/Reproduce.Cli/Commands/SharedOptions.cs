namespace Reproduce.Cli.Commands;

/// <summary>Options that several commands share.</summary>
internal static class SharedOptions
{
    public static Option<string> Out() =>
        new("--out")
        {
            Description = "The folder of results and of their store.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "results",
        };

    public static Option<string> Data() =>
        new("--data") { Description = "A folder in which to look for dataset files, by their hash.", HelpName = "DIR" };

    public static Option<bool> Fetch() =>
        new("--fetch") { Description = "Download the missing dataset files. With false, do not, and do not ask." };

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object on standard output." };

    public static Option<bool> Overwrite() =>
        new("--overwrite")
        {
            Description =
                "Replace files that reproduce did not write, and another definition's results of the same name.",
        };

    public static Option<string> Output(string description) =>
        new("--output", "-o")
        {
            Description = description,
            HelpName = "FILE",
            Required = true,
        };

    public static Option<string[]> Set(string description) =>
        new("--set") { Description = description, HelpName = "KEY=VALUE" };

    public static Option<string[]> SetInDefinition() =>
        Set("Change a key, a parameter or METHOD.PARAMETER, such as noise=[0.3,0.5] or itv.mu=20.");

    public static Option<string> Range(string byDefault) =>
        new("--range")
        {
            Description = "The file's values that are black and white.",
            HelpName = "auto|full|LOW:HIGH",
            DefaultValueFactory = _ => byDefault,
        };

    public static Option<string> Choice(string name, string description, string? byDefault, params string[] choices)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            DefaultValueFactory = byDefault is null ? null : _ => byDefault,
        };
        return option.AcceptOnlyFromAmong(choices);
    }

    public static Option<int?> Count(string name, string description, int maximum = 4096)
    {
        var option = new Option<int?>(name) { Description = description, HelpName = "N" };
        bool IsCount(string text) => Numbers.TryParse(text, out double count) && count >= 1 && count <= maximum;
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !IsCount(token.Value))
                result.AddError($"{name} must be a whole number from 1 to {maximum}; it is '{token.Value}'.");
        });
        return option;
    }
}
