using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Planning;

/// <summary>One degraded input, which every method of an experiment is given.</summary>
internal sealed record Case(Subject Image, Condition Condition, int Seed)
{
    public Degradation Degradation => Condition.WithSeed(Seed);

    /// <summary>Its value in a column, or null if the column is not about the input.</summary>
    public string? this[string column] =>
        column switch
        {
            "image" => Image.Name,
            "source" => Image.SourceName,
            "condition" => Condition.Name,
            "blur" => Condition.Blur.Name,
            "assumed_blur" => Condition.AssumedBlur?.Name ?? "",
            "noise" => Numbers.Format(Condition.Noise),
            "impulses" => Condition.ImpulseNames[(int)Condition.Impulses],
            "gaussian_noise" => Numbers.Format(Condition.GaussianNoise),
            "quantize" => Condition.Quantize ? "true" : "false",
            "boundary" => Condition.BoundaryNames[(int)Condition.Boundary],
            "seed" => Numbers.Format(Seed),
            _ => null,
        };
}
