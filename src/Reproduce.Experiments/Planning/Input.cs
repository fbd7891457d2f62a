using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Experiments.Planning;

/// <summary>A case with all that it takes to make its observation.</summary>
internal sealed class Input(Subject image, Condition condition, int seed)
{
    public Subject Image => image;

    public Condition Condition => condition;

    public Degradation Degradation => condition.Degradation with { Seed = seed };

    public Case Case { get; } = new(RecordedImage.Of(image), condition.Values, seed);

    /// <summary>A hash of the clean pixels and of all that is done to them. No name is in it.</summary>
    public string Recipe => field ??= Hashes.Of(image.PixelHash, condition.Recipe, $"{seed}");
}
