using Reproduce.Imaging;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Definitions;

/// <summary>One way of degrading an image, and the kernel that methods are told.</summary>
internal sealed class Condition
{
    /// <summary>Stands for a kernel that is estimated from each observation.</summary>
    public static readonly BlurSpec Estimated = new("auto", Kernels.None);

    /// <param name="name">What tables call it, or nothing.</param>
    /// <param name="blur">The true blur.</param>
    /// <param name="assumedBlur">What methods are told, if that is another.</param>
    /// <param name="settings">Values for any of <see cref="Degradation.Settings"/>.</param>
    public Condition(string name, BlurSpec blur, BlurSpec? assumedBlur, NamedValues settings)
    {
        Blur = blur;
        AssumedBlur = assumedBlur;
        Degradation = new(blur.Kernel);
        List<(string, string)> values = [("condition", name), ("blur", blur.Name)];
        values.Add(("assumed_blur", assumedBlur?.Name ?? ""));
        foreach (DegradationSetting setting in Degradation.Settings)
        {
            Degradation = Degradation.With(setting, settings[setting.Name] ?? setting.Default);
            values.Add((setting.Name, Degradation[setting]));
        }

        Values = new(values);
    }

    public BlurSpec Blur { get; }

    public BlurSpec? AssumedBlur { get; }

    public BlurSpec ToldBlur => AssumedBlur ?? Blur;

    public bool EstimatesBlur => AssumedBlur == Estimated;

    public Degradation Degradation { get; }

    /// <summary>Its value in each of <see cref="Columns.OfCondition"/>.</summary>
    public NamedValues Values { get; }

    /// <summary>A hash of the kernels and the settings. No name is in it.</summary>
    public string Recipe => field ??= Hashes.Of(
        Hashes.Of(Blur.Kernel.Weights),
        EstimatesBlur ? Estimated.Name : Hashes.Of(ToldBlur.Kernel.Weights),
        Hashes.Of(Degradation.Settings.Select(setting => Degradation[setting]))
    );

    /// <summary>A kernel file that is called <c>auto</c> stays a kernel file.</summary>
    public static bool AsksForEstimate(string spec, string folder) =>
        spec.Trim().Equals(Estimated.Name, StringComparison.OrdinalIgnoreCase)
        && !File.Exists(Path.Combine(folder, spec));
}
