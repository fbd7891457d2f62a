using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Experiments.Solving;

/// <summary>An input, degraded. The method gets all of it but the reference.</summary>
internal sealed record Observation(Image Reference, Image Observed, Kernel Kernel, Boundary Boundary)
{
    public static Observation Of(Input input)
    {
        Image clean = input.Image.Load();
        Degradation degradation = input.Degradation;
        Kernel told = input.Condition.ToldBlur.Kernel;
        return new(degradation.Reference(clean), degradation.Apply(clean), told, degradation.Boundary);
    }

    public InputFacts Facts()
    {
        string given = Hashes.Of(Hashes.Of(Observed), Hashes.Of(Kernel.Weights), $"{Boundary}");
        return new(given, Hashes.Of(Reference), Metrics.Psnr(Reference, Observed), FoundBlur: "");
    }
}
