namespace Reproduce.Experiments.Restorers;

/// <summary>What a method is asked for, apart from the pixels.</summary>
/// <param name="InputId">The name that <c>export</c> gives the input. Only a folder of results looks at it.</param>
/// <param name="Parameters">All of them, and whatever the method is <c>given</c>.</param>
internal sealed record Call(string InputId, IReadOnlyDictionary<string, ParameterValue> Parameters);
