using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.External.Workers;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Experiments.Definitions;

/// <summary>A quality measure and the code that computes it, which is built in or a user's function.</summary>
/// <param name="Measure">How it is ranked and printed.</param>
/// <param name="CodeHash">A hash of that code.</param>
/// <param name="Function">The user's function, if it is not built in.</param>
internal sealed record Metric(Measure Measure, string CodeHash, UserFunction? Function)
{
    private static readonly string Fingerprint = FingerprintAliases.Resolve(CodeFingerprint.Of(typeof(Measures)));

    public static IReadOnlyList<Metric> BuiltIn { get; } =
        [.. Measures.All.Select(known => new Metric(known, Hashes.Of(known.Name, Fingerprint), null))];

    public string Name => Measure.Name;

    /// <summary>Equal for metrics that give and rank the same scores. Imports depend on a function's folder.</summary>
    public string Identity => Hashes.Of(Name, CodeHash, $"{Measure.Better}", Function?.Spec.Folder ?? "");

    /// <summary>The value on a scale where higher is better. For a built-in measure, 1 is comparable to 1 dB.</summary>
    public double Merit(double value)
    {
        double merit = Measure is QualityMeasure builtIn ? builtIn.Merit(value) : Measure.Sign * value;
        return double.IsNaN(merit) ? double.NegativeInfinity : merit;
    }

    /// <summary>The score, and for a user's function what it had used.</summary>
    /// <exception cref="CallFailedException">The user's function failed.</exception>
    public (double Value, Usage? Usage) Score(MeasureInput images, CancellationToken cancellation)
    {
        if (Function is not { Pool: var pool })
            return (((QualityMeasure)Measure).Compute(images), null);
        try
        {
            var score = CallFailedException.Wrap(
                () => pool.Score(images.Reference, images.Estimate, cancellation),
                cancellation
            );
            return double.IsNaN(score.Value) ? throw new CallFailedException("It gave NaN.") : score;
        }
        catch (CallFailedException error)
        {
            throw new CallFailedException($"The metric {Name} failed. {error.Message}", error.Log);
        }
    }
}
