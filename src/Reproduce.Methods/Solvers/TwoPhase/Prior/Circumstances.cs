namespace Reproduce.Methods.Solvers.TwoPhase.Prior;

/// <summary>What the prior is told about the frame.</summary>
/// <param name="Noise">σ, in slopes.</param>
/// <param name="TrustedShare">The mean square of the pixels' weights.</param>
/// <param name="KernelEnergy">The sum of the squared taps.</param>
/// <param name="IsRounded">Whether rounding is nearly all of the noise.</param>
/// <param name="DoubtsKernel">Whether the kernel is in use, though the data contradict it.</param>
/// <param name="HasStrays">Whether some trusted pixels may be impulses.</param>
internal sealed record Circumstances(
    double Noise,
    double TrustedShare,
    double KernelEnergy,
    bool IsRounded,
    bool DoubtsKernel,
    bool HasStrays
)
{
    /// <summary>The prior's weight against the data. A kernel's error rings, and a stiffer prior resists it.</summary>
    public double Weight => (DoubtsKernel ? 0.062 : 0.047) * Noise * Noise;

    /// <summary>About the least deviation of a coefficient, in slopes.</summary>
    public double Floor => DoubtsKernel ? 0.35 : 0.8;

    /// <summary>About the prior's curvature for a pattern of middle frequency.</summary>
    public double TypicalPrecision => 8.5 * Weight / (Floor * Floor);

    /// <summary>As the network takes them: a constant, and then each at a size of about 1.</summary>
    public double[] AsInputs() =>
    [
        1,
        Math.Log(Noise) / 1.5 + 1,
        2 * TrustedShare - 1,
        Math.Log(KernelEnergy) / 2 + 1.5,
        IsRounded ? 1 : 0,
        DoubtsKernel ? 1 : 0,
        HasStrays ? 1 : 0,
    ];
}
