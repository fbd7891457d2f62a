using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Imaging;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Commands;

internal sealed class DegradeCommand : Command
{
    private static readonly ValueRange Unit = new(0, 1);

    private readonly Argument<string> input = new("INPUT") { Description = "The clean image." };
    private readonly Option<string> output = SharedOptions.Output("The observation. Its ending chooses the format.");
    private readonly Option<string> blur = SharedOptions.Blur();
    private readonly Option<string> range = SharedOptions.Range("full");
    private readonly Option<string> reference = new("--reference")
    {
        Description = "Also write the clean image to score against. An open boundary crops it.",
        HelpName = "FILE",
    };
    private readonly DegradationOptions settings = new();
    private readonly Notices notices = new();

    public DegradeCommand()
        : base("degrade", "Blur an image and add noise, as an experiment does.")
    {
        Add(input);
        Array.ForEach([output, blur, .. settings.All, range, reference], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        string from = parsed.GetRequiredValue(input);
        string to = parsed.GetRequiredValue(output);
        string? copy = parsed.GetValue(reference);
        BlurSpec spec = BlurSpec.Parse(parsed.GetRequiredValue(blur), "", notices.Tell);
        Degradation degradation = settings.Read(parsed, spec.Kernel);
        foreach (string target in copy is null ? [to] : (string[])[to, copy])
        {
            Frames.RequireApart(target, from);
            Frames.RequireApart(target, spec.File);
        }

        Frames.RequireApart(to, copy);
        StoredImage stored = ImageFile.ReadStored(from, notices.Tell);
        RangeChoice choice = RangeChoice.Parse(parsed.GetRequiredValue(range));
        (Image clean, ValueRange used) = choice.Apply(stored, headroom: 0, notice => notices.Tell($"{from}: {notice}"));
        Image scoredAgainst = BadInputException.About(from, () => degradation.Reference(clean));
        bool rounds = degradation.IsOn(RoundingStep.Quantize);
        if (rounds)
            CheckRounding(from, stored, clean, used);

        // Whole-number formats hold the input's depth; floats hold [0, 1].
        SampleType fine = stored.Type is { IsDeep: true, IsFloat: false } ? stored.Type : SampleType.Float32;
        Write(to, degradation.Apply(clean), rounds && !stored.Type.IsDeep ? SampleType.Byte : fine);
        if (copy is not null)
            Write(copy, scoredAgainst, stored.Type.IsDeep ? fine : SampleType.Byte);
    }

    private void CheckRounding(string path, StoredImage stored, Image clean, ValueRange used)
    {
        if (used == Unit && !SceneRange.IsAboutUnit(clean))
        {
            throw new BadInputException(
                $"{path}: its values are not on [0, 1], so rounding to 8 bits would clip them. "
                    + "Add --range auto or --range LOW:HIGH."
            );
        }

        if (stored.Type is { IsDeep: true, IsFloat: false } && used == stored.FullScale)
        {
            notices.Tell(
                $"{path}: its full scale is rounded to 8 bits. "
                    + "If the scene uses a sliver of that, add --range auto or --no-quantize."
            );
        }
    }

    private void Write(string path, Image image, SampleType wanted) =>
        Frames.Write(path, image, wanted, SampleType.Float64, Unit, notices.Tell);
}
