namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>The pilot's weights, free of the frame's contrast.</summary>
/// <param name="Data">μ·σ²/slope, which Gaussian noise and a Laplace prior make a constant.</param>
/// <param name="Gradient">λ₁·slope.</param>
/// <param name="Blur">λ₂/μ.</param>
/// <param name="MostBlur">The largest λ₂/λ₁. A large λ₂ would pin the untrusted pixels of HF where they are.</param>
/// <param name="Box">λ₃/λ₁.</param>
internal sealed record PilotWeights(double Data, double Gradient, double Blur, double MostBlur, double Box)
{
    public static PilotWeights Sound { get; } = new(Data: 110, Gradient: 0.8, Blur: 0.04, MostBlur: 200, Box: 3);

    /// <summary>For when some trusted pixels are impulses.</summary>
    public static PilotWeights Wary { get; } = Sound with { Data = 67 };

    /// <summary>
    /// For when most pixels are impulses of any value. Whole spots start with no right pixel trusted, and the estimate
    /// must be free to swing there, or it never comes near enough to find one.
    /// </summary>
    public static PilotWeights AmongStrays { get; } =
        Sound with { Data = 180, Gradient = 1.1, MostBlur = 12, Box = 0.5 };

    /// <summary>An estimate that has begun to ring has far to go, and smaller penalties let it move faster.</summary>
    public static PilotWeights InDoubt { get; } = Wary with { Blur = 0.01, Box = 0.3 };
}
