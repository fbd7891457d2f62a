using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Formats;
using Reproduce.Methods.Blurs;

namespace Reproduce.Experiments.Solving;

/// <summary>An input, degraded. The method gets all of it but the reference.</summary>
internal sealed record Observation(Image Reference, Image Observed, Kernel Kernel, Boundary Boundary)
{
    /// <summary>The spec of the kernel, if that was estimated from the observed pixels.</summary>
    public string FoundBlur { get; private init; } = "";

    /// <param name="input">What to degrade, and how.</param>
    /// <param name="foundBlur">What an earlier estimate found for this input, which spares another.</param>
    public static Observation Of(Input input, string foundBlur = "")
    {
        Image clean = input.Image.Load();
        Degradation degradation = input.Degradation;
        Image reference = degradation.Reference(clean);
        Image observed = degradation.Apply(clean);
        if (!input.Condition.EstimatesBlur)
            return new(reference, observed, input.Condition.ToldBlur.Kernel, degradation.Boundary);

        if (foundBlur == "")
            foundBlur = BlurEstimator.Estimate([observed], degradation.Boundary, 1, CancellationToken.None).Spec;
        Kernel found = BlurSpec.Parse(foundBlur, "", _ => { }).Kernel;
        return new(reference, observed, found, degradation.Boundary) { FoundBlur = foundBlur };
    }

    public InputFacts Facts()
    {
        string given = Hashes.Of(Hashes.Of(Observed), Hashes.Of(Kernel.Weights), $"{Boundary}");
        return new(given, Hashes.Of(Reference), Metrics.Psnr(Reference, Observed), FoundBlur);
    }
}
