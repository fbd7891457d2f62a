using Reproduce.Experiments.Solving;

namespace Reproduce.Experiments.Running;

/// <summary>One setting that a search tried.</summary>
/// <param name="Values">Those of the tuned parameters.</param>
/// <param name="Solves">One for each training image, or else the one on the cell's own input.</param>
internal sealed record Step(IReadOnlyDictionary<string, ParameterValue> Values, IReadOnlyList<Solved> Solves);

/// <summary>A cell's result, or why it has none. Failures are not stored, so the next run tries them again.</summary>
internal sealed record Outcome(Solved? Result)
{
    public string Error { get; private init; } = "";

    public string Log { get; private init; } = Result?.Facts.Log ?? "";

    /// <summary>All that its search tried, in order.</summary>
    public IReadOnlyList<Step> Steps { get; init; } = [];

    /// <summary>The one of them that it chose.</summary>
    public Step? Chosen { get; init; }

    /// <summary>How many settings were tried. A result of the first release keeps only the chosen one.</summary>
    public int Evaluations { get; init; } = 1;

    public static Outcome Failed(string error, string log = "") =>
        new(Result: null) { Error = error.ReplaceLineEndings(" "), Log = log };

    /// <summary>Whether the run of this name had to solve anything for it.</summary>
    public bool WasSolvedIn(string run) =>
        Result?.Facts.Run == run || Steps.SelectMany(step => step.Solves).Any(solve => solve.Facts.Run == run);
}
