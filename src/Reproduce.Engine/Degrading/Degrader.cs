using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Psf;
using Reproduce.Imaging.Scaling;

namespace Reproduce.Degrading;

/// <param name="Input">The clean image.</param>
/// <param name="Output">Where to write the observation.</param>
/// <param name="Reference">Where to write the clean image to score against, if anywhere.</param>
internal sealed record DegradeFiles(string Input, string Output, string? Reference);

/// <summary>Degrades one image, in memory or from a file to a file.</summary>
internal sealed class Degrader
{
    private readonly Operation operation;
    private readonly RangeOption range;
    private readonly BlurSpec blur;
    private readonly Degradation degradation;

    public Degrader(DegradeOptions options, Operation operation)
    {
        this.operation = operation;
        range = RangeOption.Parse(options.Range);
        blur = options.ParseBlur(operation.Notify);
        degradation = new(blur.Kernel) { Seed = options.Seed };
        foreach ((string name, object value) in options.Settings)
            degradation = degradation.With(SettingNamed(name), Operation.TextOf(value));

        // A level of 0 that was written out is meant.
        bool hasLevel = options.Settings.Keys.Any(name => SettingNamed(name).Choices.Count == 0);
        bool hasKind = degradation[ImpulseStep.Kind] != ImpulseStep.Kind.Default;
        if (hasKind && !options.Settings.ContainsKey(ImpulseStep.Density.Name))
            operation.Notify("the kind of impulses changes nothing without their density. Add --noise, such as 0.3.");
        else if (!hasLevel && blur.Name == "none")
            operation.Notify("there is neither blur nor noise. Add --blur, --noise, --gaussian-noise or --stripes.");
    }

    private bool Quantizes => degradation.IsOn(QuantizationStep.Quantize);

    public DegradeResult Degrade(Image clean)
    {
        const string Name = "The image";
        return Degrade(ImageFile.ToGrey(ImageDecoder.FromArray(clean, Name), Name, operation.Notify), Name);
    }

    public DegradeResult Degrade(DegradeFiles files)
    {
        foreach (string target in files.Reference is null ? [files.Output] : (string[])[files.Output, files.Reference])
        {
            ImagePaths.RequireDistinct(target, files.Input);
            ImagePaths.RequireDistinct(target, blur.File);
        }

        ImagePaths.RequireDistinct(files.Output, files.Reference);
        StoredImage stored = ImageFile.ReadStored(ImageAddress.Parse(files.Input), operation.Notify);
        DegradeResult result = Degrade(stored, files.Input);

        // Integer formats keep the input's depth; floats hold [0, 1].
        SampleType deep = stored.Type is { IsHighBitDepth: true, IsFloat: false } ? stored.Type : SampleType.Float32;
        Write(files.Output, result.Observed, Quantizes && !stored.Type.IsHighBitDepth ? SampleType.Byte : deep);
        if (files.Reference is not null)
            Write(files.Reference, result.Reference, stored.Type.IsHighBitDepth ? deep : SampleType.Byte);
        return result;
    }

    private static DegradationSetting SettingNamed(string name) =>
        Degradation.Settings.FirstOrDefault(setting => setting.Name == name) ?? throw new BadInputException(
            $"There is no setting '{name}'. {Suggestion.For(name, Degradation.Settings.Select(known => known.Name))}");

    private static void Write(string path, Image image, SampleType preferred)
    {
        SampleType type = ImageFile.NearestSampleType(path, preferred);
        ImageFile.WriteStored(path, new(new ValueRange(type.Black, type.White).FromUnit(image), type));
    }

    private DegradeResult Degrade(StoredImage stored, string name)
    {
        (Image clean, ValueRange used) = range.Apply(stored, headroom: 0, text => operation.Notify($"{name}: {text}"));
        Image reference = BadInputException.WithContext(name, () => degradation.Reference(clean));
        if (Quantizes && used == ValueRange.Unit && !SceneRange.IsNearUnitRange(clean))
        {
            throw new BadInputException(
                $"{name}: its values are not on [0, 1], so rounding to 8 bits would clip them. "
                    + "Add --range auto or --range LOW:HIGH."
            );
        }

        if (Quantizes && stored.Type is { IsHighBitDepth: true, IsFloat: false } && used == stored.FullScale)
        {
            operation.Notify(
                $"{name}: its full scale is rounded to 8 bits. "
                    + "If the scene uses a sliver of that, add --range auto or --no-quantize."
            );
        }

        return new(degradation.Apply(clean), reference, degradation, operation.Notices);
    }
}
