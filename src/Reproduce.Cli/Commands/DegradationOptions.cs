using System.CommandLine;
using Reproduce.Imaging;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Cli.Commands;

/// <summary>An option for each setting of the degradation, named after it.</summary>
internal sealed class DegradationOptions
{
    private readonly Option<int> seed = new("--seed")
    {
        Description = "Chooses the draw; an experiment with this seed gets the same one.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };
    private readonly Dictionary<DegradationSetting, Option> options =
        Degradation.Settings.ToDictionary(setting => setting, OptionFor);

    public Option[] All => [.. options.Values, seed];

    public Degradation Read(ParseResult parsed, Kernel kernel)
    {
        var degradation = new Degradation(kernel) { Seed = parsed.GetValue(seed) };
        foreach ((DegradationSetting setting, Option option) in options)
        {
            string? text = option switch
            {
                Option<bool> turnsOff => parsed.GetValue(turnsOff) ? "false" : "true",
                _ => parsed.GetValue((Option<string>)option),
            };
            degradation = degradation.With(setting, text ?? setting.Default);
        }

        return degradation;
    }

    private static Option OptionFor(DegradationSetting setting)
    {
        string name = setting.Name.Replace('_', '-');
        if (setting.IsFlag)
        {
            string refusal = $"Do not {char.ToLowerInvariant(setting.Description[0])}{setting.Description[1..]}";
            return new Option<bool>($"--no-{name}") { Description = refusal };
        }

        if (setting.Choices.Count > 0)
            return SharedOptions.Choice($"--{name}", setting.Description, setting.Default, [.. setting.Choices]);
        return new Option<string>($"--{name}")
        {
            Description = setting.Description,
            HelpName = setting.IsShare ? "DENSITY" : "SIGMA",
            Required = setting == ImpulseStep.Density,
        };
    }
}
