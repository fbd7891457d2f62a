using Reproduce.Imaging.Scoring;

namespace Reproduce.Scoring;

/// <summary>The files, stacks or folders to score. See <c>reproduce score --help</c>.</summary>
internal sealed record ScoreFiles(string Reference, string Image, string? Observed, bool UsesYChannel);

/// <summary>The scores of a file, a stack or a folder.</summary>
/// <param name="Measures">The measures that each score has.</param>
/// <param name="Scores">At least one.</param>
/// <param name="Failures">For each file that should have a score and has none, the reason.</param>
/// <param name="IsList">Whether a folder or a stack was scored, even if that gave one score.</param>
internal sealed record FileScores(
    IReadOnlyList<QualityMeasure> Measures,
    List<ScoreResult> Scores,
    List<string> Failures,
    bool IsList
)
{
    public static FileScores Run(ScoreFiles files, ScoreOptions options, Operation operation)
    {
        var scorer = new Scorer(options, files.Observed is not null, files.UsesYChannel, operation);
        ImageAddress images = ImageAddress.Parse(files.Image);
        ImageAddress? observed = files.Observed is null ? null : ImageAddress.Parse(files.Observed);
        var matched = new ScorePairs(ImageAddress.Parse(files.Reference), images, observed, operation.Notify);
        bool isFolder = Directory.Exists(images.File);
        List<string> failures = matched.Unmatched.ConvertAll(file => $"{file.File} has no result in {images.File}.");
        List<ScoreResult> scores = [];
        foreach (ScorePair pair in matched.Pairs)
        {
            try
            {
                scores.AddRange(ScoreFrames(pair, scorer, operation.Notify));
            }
            catch (BadInputException error) when (isFolder)
            {
                failures.Add(error.Message);
            }
        }

        return scores.Count > 0
            ? new(scorer.ChosenMeasures, scores, failures, IsList: isFolder || scores.Count > 1)
            : throw new BadInputException(string.Join('\n', failures));
    }

    public double MeanOf(QualityMeasure measure) => Scores.Average(score => score.Values[measure.Name]);

    /// <summary>Scores each frame against the same frame of the reference, or all against a single one.</summary>
    private static List<ScoreResult> ScoreFrames(ScorePair pair, Scorer scorer, Action<string> notify)
    {
        ImageSet references = ImageFile.Open(pair.Reference, notify);
        ImageAddress result = pair.Image with { IsResult = true, HasSeveralReferences = references.Count > 1 };
        ImageSet images = ImageFile.Open(result, notify);
        ImageSet? observations = pair.Observed is null ? null : ImageFile.Open(pair.Observed, notify);
        NamedImage FrameOf(ImageSet set, ImageAddress address, int index)
        {
            if (set.Count == 1)
                return new(address.ToString(), set.Read(0));
            if (images.Count > 1 && set.Count != images.Count)
            {
                throw new BadInputException(
                    $"{address} has {set.Count} images and {pair.Image} has {images.Count}. Choose with #N.");
            }

            if (images.Count == 1)
                notify($"{address}: it has {set.Count} pages; the first was read. For another, add #N to the path.");
            return new((address with { Number = index + 1 }).ToString(), set.Read(index));
        }

        ScoreResult ScoreFrame(int index) =>
            scorer.Score(
                FrameOf(references, pair.Reference, index),
                FrameOf(images, pair.Image, index),
                observations is null ? null : FrameOf(observations, pair.Observed!, index)
            );
        return [.. Enumerable.Range(0, images.Count).Select(ScoreFrame)];
    }
}
