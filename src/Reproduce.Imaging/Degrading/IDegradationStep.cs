namespace Reproduce.Imaging.Degrading;

/// <summary>One thing that happens to an image on its way to being an observation.</summary>
internal interface IDegradationStep
{
    IReadOnlyList<DegradationSetting> Settings { get; }

    /// <summary>With its settings at their defaults, a new step must leave the image as it is.</summary>
    Image Apply(Image image, Degradation degradation, Draws draws);
}
