using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Commands;

internal sealed class DegradeCommand : Command
{
    private readonly Argument<string> input = new("INPUT") { Description = "The clean image." };
    private readonly Option<string> output = SharedOptions.Output("The observation. Its ending chooses the format.");
    private readonly Option<string> blur = SharedOptions.Blur(),
        boundary = SharedOptions.Boundary("periodic"),
        range = SharedOptions.Range("full");
    private readonly Option<string> noise = new("--noise")
    {
        Description = "The share of pixels hit by impulses, from 0 to 1.",
        HelpName = "DENSITY",
        Required = true,
    };
    private readonly Option<int> seed = new("--seed")
    {
        Description = "Chooses the draw; an experiment with this seed gets the same one.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<bool> exact = new("--no-quantize") { Description = "Do not round the blurred image to 8 bits." };
    private readonly Option<string> impulses = SharedOptions.Choice(
        "--impulses",
        "The values that impulses take.",
        Condition.ImpulseNames[0],
        Condition.ImpulseNames
    );
    private readonly Option<string> gaussian = new("--gaussian-noise")
    {
        Description = "The standard deviation of Gaussian noise under the impulses, such as 2/255.",
        HelpName = "SIGMA",
    };
    private readonly Option<string> reference = new("--reference")
    {
        Description = "Also write the clean image to score against. An open boundary crops it.",
        HelpName = "FILE",
    };

    public DegradeCommand()
        : base("degrade", "Blur an image and add noise, as an experiment does.")
    {
        Add(input);
        Array.ForEach<Option>([output, blur, noise, seed, exact, impulses, gaussian, boundary, range, reference], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var notices = new Notices();
        (string from, string to) = (parsed.GetRequiredValue(input), parsed.GetRequiredValue(output));
        BlurSpec spec = BlurSpec.Parse(parsed.GetRequiredValue(blur), "", notices.Tell);
        Degradation degradation = new Condition(
            "",
            spec,
            null,
            Condition.ParseShare("noise", parsed.GetRequiredValue(noise)),
            (Impulses)Array.IndexOf(Condition.ImpulseNames, parsed.GetValue(impulses)),
            Condition.ParseShare("gaussian-noise", parsed.GetValue(gaussian) ?? "0"),
            !parsed.GetValue(exact),
            SharedOptions.BoundaryOf(parsed.GetValue(boundary))
        ).WithSeed(parsed.GetValue(seed));
        foreach (string target in ((string?[])[to, parsed.GetValue(reference)]).OfType<string>())
            Array.ForEach([from, spec.File], source => Frames.RequireApart(target, source));
        Frames.RequireApart(to, parsed.GetValue(reference));

        StoredImage stored = ImageFile.ReadStored(from, notices.Tell);
        (Image clean, ValueRange used) = RangeChoice
            .Parse(parsed.GetRequiredValue(range))
            .Apply(stored, headroom: 0, notice => notices.Tell($"{from}: {notice}"));
        BadInputException.About(from, () => degradation.Reference(clean));
        if (degradation.Quantize && used == new ValueRange(0, 1) && !SceneRange.IsAboutUnit(clean))
            throw new BadInputException(
                $"{from}: its values are not on [0, 1], so rounding to 8 bits would clip them. Add --range auto or --range LOW:HIGH."
            );
        if (degradation.Quantize && stored.Type is { IsDeep: true, IsFloat: false } && used == stored.FullScale)
            notices.Tell(
                $"{from}: its full scale is rounded to 8 bits. If the scene uses a sliver of that, add --range auto or --no-quantize."
            );

        // Whole-number formats hold the input's depth; floats hold [0, 1].
        void Write(string path, Image image, SampleType wanted) =>
            Frames.Write(path, image, wanted, SampleType.Float64, new(0, 1), notices.Tell);
        SampleType fine = stored.Type is { IsDeep: true, IsFloat: false } ? stored.Type : SampleType.Float32;
        Write(to, degradation.Apply(clean), degradation.Quantize && !stored.Type.IsDeep ? SampleType.Byte : fine);
        if (parsed.GetValue(reference) is { } copy)
            Write(copy, degradation.Reference(clean), stored.Type.IsDeep ? fine : SampleType.Byte);
    }
}
