namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>What <see cref="SpectrumModel"/> found.</summary>
/// <param name="Coefficients">Of log S, and last log N.</param>
/// <param name="Scene">S, by bin.</param>
/// <param name="Misfit">The mean negative log-likelihood of a bin, less that of a perfect fit.</param>
internal sealed record SpectrumFit(double[] Coefficients, double[] Scene, double Misfit)
{
    /// <summary>S at the frequency <see cref="SpectrumModel.Pivot"/>.</summary>
    public double Level => Math.Exp(Coefficients[0]);

    /// <summary>S falls as frequency^−exponent.</summary>
    public double Exponent => -Coefficients[1];

    /// <summary>The σ of the scene's own Gaussian blur, along the axis on which it is smaller.</summary>
    public double Softness => Math.Sqrt(Math.Min(Coefficients[^3], Coefficients[^2]));

    public double Noise => Math.Exp(Coefficients[^1]);
}
