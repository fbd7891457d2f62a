using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Commands;

internal sealed class ScoreCommand : Command
{
    private readonly Argument<string> referencePath = new("REFERENCE") { Description = "The clean image." },
        imagePath = new("IMAGE") { Description = "The image to score." };
    private readonly Option<string> range = SharedOptions.Range("full");
    private readonly Option<bool> json = SharedOptions.Json();

    public ScoreCommand()
        : base("score", "Print PSNR, SSIM and the relative error. The peak is white, never a guess.")
    {
        Add(referencePath);
        Add(imagePath);
        Array.ForEach<Option>([range, json], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var notices = new Notices();
        (string first, string second) = (parsed.GetRequiredValue(referencePath), parsed.GetRequiredValue(imagePath));
        StoredImage clean = ImageFile.ReadStored(first, notices.Tell), other = ImageFile.ReadStored(second, notices.Tell);
        (Image reference, ValueRange used) = RangeChoice
            .Parse(parsed.GetRequiredValue(range))
            .Apply(clean, headroom: 0, notice => notices.Tell($"{first}: {notice}"));
        if (used == new ValueRange(0, 1) && !SceneRange.IsAboutUnit(reference))
            notices.Tell($"{first}: its values are not on [0, 1], but the peak is taken as 1. Give the true one with --range LOW:HIGH.");
        else if (clean.Type is { IsDeep: true, IsFloat: false } && used == clean.FullScale)
            notices.Tell(
                $"{first}: the peak is its full scale, {used.High}, which flatters a scene that uses a sliver of it. --range auto takes the scene's own."
            );

        // A float file holds either [0, 1] or, from 'restore', the counts of a deep input.
        bool sameUnits = other.Type.IsFloat
            ? clean.Type.IsFloat || !SceneRange.IsAboutUnit(other.Values)
            : other.Type.IsDeep == clean.Type.IsDeep && !clean.Type.IsFloat && used != clean.FullScale;
        if (sameUnits && other.Type.IsFloat && !clean.Type.IsFloat)
            notices.Tell($"{second}: its values are not on [0, 1], so they are read in the reference's units.");
        Image image = (sameUnits ? used : other.FullScale).ToUnit(other.Values);
        (double psnr, double ssim, double re) = BadInputException.About($"{first} and {second}", () =>
            (Metrics.Psnr(reference, image), Metrics.Ssim(reference, image), Metrics.RelativeError(reference, image))
        );
        if (parsed.GetValue(json))
            Output.Json(("psnr", psnr), ("ssim", ssim), ("re", re));
        else
            Console.WriteLine($"PSNR {psnr:F4} dB   SSIM {ssim:F4}   RE {re:F4}");
    }
}
