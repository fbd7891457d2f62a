namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>What <see cref="SpectrumModel"/> found.</summary>
/// <param name="Coefficients">Of log S, and last log N.</param>
/// <param name="Scene">S, by bin.</param>
/// <param name="Misfits">By bin, the weighted negative log-likelihood, less that of a perfect fit.</param>
internal sealed record SpectrumFit(double[] Coefficients, double[] Scene, double[] Misfits)
{
    public double Misfit { get; } = Misfits.Sum();

    /// <summary>S at the frequency <see cref="SpectrumModel.Pivot"/>.</summary>
    public double Level => Math.Exp(Coefficients[0]);

    /// <summary>S falls as frequency^−exponent.</summary>
    public double Exponent => -Coefficients[1];

    /// <summary>The σ of the scene's own Gaussian blur, along the axis on which it is smaller.</summary>
    public double Softness => Math.Sqrt(Math.Min(Coefficients[^3], Coefficients[^2]));

    /// <summary>The σ² of the Gaussian blur that has been taken out of it along both axes, if positive.</summary>
    public double Sharpening => -Math.Max(Coefficients[^3], Coefficients[^2]);

    public double Noise => Math.Exp(Coefficients[^1]);
}
