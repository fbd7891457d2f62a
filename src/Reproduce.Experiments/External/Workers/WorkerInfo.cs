namespace Reproduce.Experiments.External.Workers;

/// <summary>What a worker says once it has loaded its function.</summary>
/// <param name="Interpreter">The program that runs it.</param>
/// <param name="Version">Such as "Python 3.11.2, NumPy 1.24.2" or "Octave 7.3.0".</param>
internal sealed record WorkerInfo(string Interpreter, string Version)
{
    /// <summary>The names that the function takes after the two arrays, or null if they cannot be known.</summary>
    public IReadOnlyList<string>? ParameterNames { get; init; }

    /// <summary>Those that a call must give.</summary>
    public IReadOnlyList<string> RequiredNames { get; init; } = [];

    /// <summary>It takes any name, as <c>**kwargs</c> and MATLAB's struct do.</summary>
    public bool TakesAnyParameter { get; init; }

    /// <summary>What it printed while loading.</summary>
    public string Log { get; init; } = "";

    /// <summary>As <see cref="WorkerAnswer.Files"/>, before any call.</summary>
    public required IReadOnlyDictionary<string, string> Files { get; init; }
}
