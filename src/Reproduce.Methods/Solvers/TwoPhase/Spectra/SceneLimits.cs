namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>The scenes that <see cref="SpectrumModel"/> may choose from.</summary>
/// <remarks>A negative softness is that of a scene that has been sharpened.</remarks>
internal sealed class SceneLimits(
    double leastExponent,
    double mostExponent,
    double leastSoftness = 0,
    double mostSoftness = 0
)
{
    /// <summary>The same, for the model's coefficients.</summary>
    public IReadOnlyList<(int Index, double Least, double Most)> Bounds { get; } =
    [
        (8, leastSoftness * Math.Abs(leastSoftness), mostSoftness * mostSoftness),
        (9, leastSoftness * Math.Abs(leastSoftness), mostSoftness * mostSoftness),
        (1, -mostExponent, -leastExponent),
    ];
}
