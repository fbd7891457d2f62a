using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>A job that is done, without its pixels.</summary>
/// <param name="Key">Names its record in the store.</param>
/// <param name="Facts">How the solve went.</param>
/// <param name="Scores">By the names of the job's metrics.</param>
/// <param name="Input">What it was solved from.</param>
internal sealed record Solved(
    string Key,
    SolveFacts Facts,
    IReadOnlyDictionary<string, double> Scores,
    InputFacts Input
);
