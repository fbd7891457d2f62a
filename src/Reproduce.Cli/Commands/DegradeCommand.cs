using Reproduce.Degrading;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Psf;

namespace Reproduce.Cli.Commands;

internal sealed class DegradeCommand : Command
{
    private readonly Argument<string> input = new("INPUT") { Description = "The clean image." };
    private readonly Option<string> output = SharedOptions.Output("The observation. Its ending chooses the format.");
    private readonly Option<string> blur = new("--blur")
    {
        Description = BlurSpec.Syntax + ".",
        HelpName = "SPEC",
        DefaultValueFactory = _ => "none",
    };
    private readonly Dictionary<string, Option> settings =
        Degradation.Settings.ToDictionary(setting => setting.Name, OptionFor);
    private readonly Option<int> seed = new("--seed")
    {
        Description = "Chooses the draw; an experiment with this seed gets the same one.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<string> range = SharedOptions.Range("full");
    private readonly Option<string> reference = new("--reference")
    {
        Description = "Also write the clean image to score against. An open boundary crops it.",
        HelpName = "FILE",
    };

    public DegradeCommand(CancellationToken cancellation)
        : base("degrade", "Blur an image and add noise, as an experiment does.")
    {
        Add(input);
        Array.ForEach([output, blur, .. settings.Values, seed, range, reference], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    /// <summary>Flags are on by default, so their options turn them off.</summary>
    private static Option OptionFor(DegradationSetting setting)
    {
        string name = setting.Name.Replace('_', '-');
        if (setting.IsFlag)
        {
            string negated = $"Do not {char.ToLowerInvariant(setting.Description[0])}{setting.Description[1..]}";
            return new Option<bool>($"--no-{name}") { Description = negated };
        }

        if (setting.Choices.Count > 0)
            return SharedOptions.Choice($"--{name}", setting.Description, setting.Default, [.. setting.Choices]);
        return new Option<string>($"--{name}")
        {
            Description = $"{setting.Description} The default is {setting.Default}.",
            HelpName = setting.IsFraction ? "DENSITY" : "SIGMA",
        };
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        Dictionary<string, object> values = [];
        foreach ((string name, Option option) in settings)
        {
            if (option is Option<bool> turnsOff)
                values[name] = !parsed.GetValue(turnsOff);
            else if (parsed.GetValue((Option<string>)option) is { } text)
                values[name] = text;
        }

        var chosen = new DegradeOptions
        {
            Blur = parsed.GetRequiredValue(blur),
            Settings = values,
            Seed = parsed.GetValue(seed),
            Range = parsed.GetRequiredValue(range),
        };
        DegradeFiles files =
            new(parsed.GetRequiredValue(input), parsed.GetRequiredValue(output), parsed.GetValue(reference));
        StatusDisplay.Show(chosen, options => Engine.Degrade(files, options, cancellation));
    }
}
