using System.Collections.Immutable;
using System.Globalization;

namespace Reproduce.Imaging.Degrading;

/// <summary>How an observation is made from a clean image: a kernel, a seed, and the settings of every step.</summary>
internal sealed record Degradation(Kernel Kernel)
{
    /// <summary>In the order in which they happen.</summary>
    private static readonly IDegradationStep[] Steps =
    [
        new BlurStep(),
        new StripeStep(),
        new GaussianNoiseStep(),
        new RoundingStep(),
        new ImpulseStep(),
    ];

    /// <summary>These columns were released in this order. Any other follows them.</summary>
    private static readonly string[] FirstColumns = ["noise", "impulses", "gaussian_noise", "quantize", "boundary"];

    /// <summary>With salt and pepper on the given share of the pixels.</summary>
    public Degradation(Kernel kernel, double density)
        : this(kernel) => Values = Values.Add(ImpulseStep.Density, Numbers.Format(density));

    /// <summary>Those of all steps, in the order of their columns.</summary>
    public static IReadOnlyList<DegradationSetting> Settings { get; } =
        [.. Steps.SelectMany(step => step.Settings).OrderBy(ColumnOf)];

    public int Seed { get; init; } = 1;

    /// <summary>What methods are told. Only a blur that wrapped around is periodic.</summary>
    public Boundary Boundary => this[BlurStep.Edges] == "periodic" ? Boundary.Periodic : Boundary.Open;

    private ImmutableDictionary<DegradationSetting, string> Values { get; init; } = [];

    /// <summary>The value in its canonical spelling.</summary>
    public string this[DegradationSetting setting] => Values.GetValueOrDefault(setting, setting.Default);

    public double Number(DegradationSetting setting) => double.Parse(this[setting], CultureInfo.InvariantCulture);

    public bool IsOn(DegradationSetting flag) => this[flag] == "true";

    /// <exception cref="BadInputException">The setting does not take this value.</exception>
    public Degradation With(DegradationSetting setting, string text)
    {
        if (setting.Choices.Count > 0 && !setting.Choices.Contains(text))
        {
            string choices = string.Join(", ", setting.Choices);
            throw new BadInputException($"'{setting.Name}' cannot be '{text}'. Choose from: {choices}.");
        }

        string value = setting.Choices.Count > 0 ? text : Numbers.Format(setting.ReadNumber(text));
        return this with { Values = Values.SetItem(setting, value) };
    }

    /// <summary>
    /// What a restoration is scored against. An open boundary keeps only the pixels whose blur lies wholly
    /// inside <paramref name="clean"/>, so that the unseen margin is real scene and not a guess.
    /// </summary>
    public Image Reference(Image clean)
    {
        Kernel.RequireFits(clean);
        return this[BlurStep.Edges] == "open" ? BlurStep.Interior(clean, Kernel) : clean;
    }

    /// <summary>The observation, of the size of <see cref="Reference"/>.</summary>
    public Image Apply(Image clean)
    {
        Kernel.RequireFits(clean);
        var draws = new Draws(clean, Seed, Number(ImpulseStep.Density));
        Image image = clean;
        foreach (IDegradationStep step in Steps)
            image = step.Apply(image, this, draws);
        return image;
    }

    /// <summary>The same blur and rounding, with no noise of any kind.</summary>
    public Degradation WithoutNoise() =>
        new Degradation(Kernel)
            .With(BlurStep.Edges, this[BlurStep.Edges])
            .With(RoundingStep.Quantize, this[RoundingStep.Quantize]);

    private static int ColumnOf(DegradationSetting setting) =>
        FirstColumns.Contains(setting.Name) ? Array.IndexOf(FirstColumns, setting.Name) : FirstColumns.Length;
}
