using Reproduce.Experiments.Restorers;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>A measure of quality with the code that takes it: ours, or else a user's function.</summary>
/// <param name="Measure">How it is ranked and printed.</param>
/// <param name="Code">A hash of that code.</param>
/// <param name="Function">The user's function, if it is not built in.</param>
internal sealed record Metric(Measure Measure, string Code, UserFunction? Function)
{
    public static IReadOnlyList<Metric> BuiltIn { get; } =
        [.. Measures.All.Select(known => new Metric(known, Hashes.Of(known.Name, SourceFingerprint.Scoring), null))];

    public string Name => Measure.Name;

    /// <summary>Equal for metrics that give and rank the same scores. Imports depend on a function's folder.</summary>
    public string Identity => Hashes.Of(Name, Code, $"{Measure.Better}", Function?.Spec.Folder ?? "");

    /// <summary>More is better. For a built-in measure, a step of 1 matters about as much as a decibel.</summary>
    public double Merit(double value)
    {
        double merit = Measure is QualityMeasure builtIn ? builtIn.Merit(value) : Measure.Sign * value;
        return double.IsNaN(merit) ? double.NegativeInfinity : merit;
    }
}
