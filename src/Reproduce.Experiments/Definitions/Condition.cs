using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Definitions;

/// <summary>One way of degrading an image, and the kernel that methods are told.</summary>
internal sealed record Condition(
    string Name,
    BlurSpec Blur,
    BlurSpec? AssumedBlur,
    double Noise,
    Impulses Impulses,
    double GaussianNoise,
    bool Quantize,
    Boundary Boundary
)
{
    /// <summary>In the order of the enumeration.</summary>
    public static string[] ImpulseNames { get; } = ["salt-and-pepper", "random"];

    /// <summary>In the order of the enumeration.</summary>
    public static string[] BoundaryNames { get; } = ["periodic", "open"];

    public Degradation WithSeed(int seed) =>
        new(Blur.Kernel, Noise)
        {
            Seed = seed,
            Quantize = Quantize,
            Boundary = Boundary,
            Impulses = Impulses,
            GaussianNoise = GaussianNoise,
        };

    /// <summary>Reads a share from 0 to 1, also written as a percentage.</summary>
    public static double ParseShare(string key, string text) =>
        !Numbers.TryParse(Columns.Canonical(text), out double share) || share is < 0 or > 100
            ? throw new BadInputException($"'{key}' must be a number from 0 to 1, such as 0.3; it is '{text}'.")
        : share <= 1 ? share
        : throw new BadInputException(
            $"'{key}' runs from 0 to 1, and {text} is above that. Did you mean {(key == "noise" ? Columns.Canonical(text + "%") : text + "/255")}?"
        );
}
