using Reproduce.Methods;

namespace Reproduce.Experiments.Results;

/// <summary>One line of <c>runs.csv</c>. Before its cell is solved it has no measures.</summary>
/// <param name="Case">The input.</param>
/// <param name="Method">What restored it.</param>
/// <param name="Parameters">All that the method has. A tuned one holds the value found, if one was.</param>
internal sealed record Row(Case Case, RecordedMethod Method, NamedValues Parameters)
{
    public RecordedSearch? Search { get; init; }

    public bool IsFailed { get; init; }

    /// <summary>By name, <c>iterations</c> and <c>seconds</c> too. One that is not known is absent.</summary>
    public IReadOnlyDictionary<string, double> Measures { get; init; } = new Dictionary<string, double>();

    /// <summary>How many settings were tried.</summary>
    public int? Evaluations { get; init; }

    /// <summary>Why it failed, or else what a reader should know, in words.</summary>
    public string Note { get; init; } = "";

    /// <summary>Whether the solve ended at <c>max_iterations</c> before its stopping test was met.</summary>
    public bool ReachedLimit { get; init; }

    /// <summary>The tuned parameters whose best value lies at an end of the range searched.</summary>
    public IReadOnlyList<string> AtEdge { get; init; } = [];

    /// <summary>The PSNR of the observation itself. The first release did not record it.</summary>
    public double? InputPsnr { get; init; }

    /// <summary>The blur that <c>assumed_blur: auto</c> found, if that was asked for.</summary>
    public string FoundBlur { get; init; } = "";

    /// <summary>A hash of what the method was given. The first release did not record it.</summary>
    public string InputKey { get; init; } = "";

    /// <summary>Names its solve in the store, and its log.</summary>
    public string Key { get; init; } = "";

    public Maker? Maker { get; init; }

    /// <summary>The parameters as the definition gave them: all but the tuned ones.</summary>
    public NamedValues Fixed => Search is null ? Parameters : Parameters.Without(Search.Parameters);

    /// <summary>Where its log is kept in the experiment's folder, if it has one.</summary>
    public string LogPath => $"logs/{Key[..Math.Min(16, Key.Length)]}.txt";

    public double? Measure(string name) => Measures.TryGetValue(name, out double value) ? value : null;

    public bool IsTuned(string parameter) => Search is not null && Search.Parameters.Contains(parameter);

    /// <summary>The case, the method, and the parameters that are not at a built-in method's defaults.</summary>
    public override string ToString()
    {
        BuiltInMethod? builtIn = Method.Kind == MethodKind.BuiltIn ? BuiltInMethods.Find(Method.Name) : null;
        bool IsDefault((string Name, string Value) pair) =>
            builtIn?.Method.Parameters.FirstOrDefault(known => known.Name == pair.Name)?.Default == pair.Value;

        var chosen = new NamedValues(Parameters.Where(pair => IsTuned(pair.Name) || !IsDefault(pair)));
        return $"{Case} {Method.Name} {chosen}".TrimEnd();
    }
}
