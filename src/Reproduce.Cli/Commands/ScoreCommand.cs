using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Registration;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Cli.Commands;

internal sealed class ScoreCommand : Command
{
    private readonly Argument<string> reference = new("REFERENCE")
    {
        Description = "The clean image, a stack, or a folder.",
    };
    private readonly Argument<string> image = new("IMAGE")
    {
        Description = "The image or stack to score, or a folder of files that are named after their references.",
    };
    private readonly Option<string> range = SharedOptions.Range("full");
    private readonly Option<string> metrics = new("--metrics")
    {
        Description = $"Any of {string.Join(", ", Measures.All.Select(measure => measure.Name))}.",
        HelpName = "A,B",
    };
    private readonly Option<string> observed = new("--observed")
    {
        Description = "The degraded image, or a folder of them, which isnr needs.",
        HelpName = "FILE",
    };
    private readonly Option<int> crop = new("--crop")
    {
        Description = "Leave out a border of this many pixels.",
        HelpName = "N",
    };
    private readonly Option<bool> align = new("--align")
    {
        Description = "First move the image to where it fits the reference best, to a fraction of a pixel.",
    };
    private readonly Option<string> interpolation = SharedOptions.Choice(
        "--interpolation",
        "How --align moves it. The default, sinc, does not smooth; papers on Levin's photographs use bilinear.",
        null,
        "sinc",
        "bilinear");
    private readonly Option<bool> yChannel = new("--y-channel")
    {
        Description = "Score colour images on the Y of MATLAB's rgb2ycbcr, from 16 to 235.",
    };
    private readonly Option<bool> json = SharedOptions.Json();
    private readonly Notices notices = new();

    public ScoreCommand()
        : base("score", "Print PSNR, SSIM and the relative error. The peak is white, never a guess.")
    {
        Add(reference);
        Add(image);
        Array.ForEach<Option>([range, metrics, observed, crop, align, interpolation, yChannel, json], Add);
        SetAction(Run);
    }

    private static QualityMeasure MeasureNamed(string name) =>
        Measures.Find(name) ?? throw new BadInputException(
            $"--metrics: there is no '{name}'. {Suggestion.For(name, Measures.All.Select(measure => measure.Name))}");

    private int Run(ParseResult parsed)
    {
        List<QualityMeasure> measures = Chosen(parsed);
        Scorer scorer = ScorerFor(parsed, measures);
        ImageAddress results = ImageAddress.Parse(parsed.GetRequiredValue(image));
        ImageAddress? inputs = parsed.GetValue(observed) is { } path ? ImageAddress.Parse(path) : null;
        ImageAddress references = ImageAddress.Parse(parsed.GetRequiredValue(reference));
        var files = new ScorePairs(references, results, inputs, notices.Tell);
        bool isFolder = Directory.Exists(results.File);
        List<string> failures = files.Unmatched.ConvertAll(file => $"{file.File} has no result in {results.File}.");
        List<Score> scores = [];
        foreach (ScorePair pair in files.Pairs)
        {
            try
            {
                scores.AddRange(scorer.Score(pair));
            }
            catch (BadInputException error) when (isFolder)
            {
                failures.Add(error.Message);
            }
        }

        if (scores.Count == 0)
            throw new BadInputException(string.Join('\n', failures));
        failures.ForEach(failure => ProgressDisplay.WriteLine($"failed: {failure}"));
        var report = new ScoreReport(measures, scores, failures.Count, IsList: isFolder || scores.Count > 1);
        if (parsed.GetValue(json))
            report.PrintJson();
        else
            report.PrintText();
        return failures.Count > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }

    private List<QualityMeasure> Chosen(ParseResult parsed)
    {
        bool hasObservation = parsed.GetValue(observed) is not null;
        if (parsed.GetValue(metrics) is not { } names)
            return [.. Measures.Standard, .. Measures.All.Where(measure => measure.NeedsObservation && hasObservation)];
        List<QualityMeasure> chosen =
            [.. names.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries).Distinct().Select(MeasureNamed)];
        QualityMeasure? needy = chosen.Find(measure => measure.NeedsObservation);
        if (needy is not null && !hasObservation)
            throw new BadInputException($"--metrics: {needy.Name} needs the degraded image. Add --observed FILE.");
        if (needy is null && hasObservation)
            notices.Tell("--observed changes nothing, since none of these metrics uses it.");
        return chosen;
    }

    private Scorer ScorerFor(ParseResult parsed, List<QualityMeasure> measures)
    {
        if (parsed.GetValue(crop) < 0)
            throw new BadInputException("--crop is the width of a border, so it must be 0 or more.");
        if (parsed.GetValue(interpolation) is not null && !parsed.GetValue(align))
            throw new BadInputException("--interpolation says how --align moves an image. Add --align.");
        Interpolation how = parsed.GetValue(interpolation) == "bilinear" ? Interpolation.Bilinear : Interpolation.Sinc;
        RangeChoice choice = RangeChoice.Parse(parsed.GetRequiredValue(range));
        return new(new ScoreReader(choice, parsed.GetValue(yChannel), notices.Tell), measures, notices.Tell)
        {
            Border = parsed.GetValue(crop),
            Aligning = parsed.GetValue(align) ? how : null,
        };
    }
}
