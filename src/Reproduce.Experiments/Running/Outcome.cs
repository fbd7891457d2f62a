using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Running;

/// <summary>A cell's result, or why it has none. Failures are not stored, so the next run tries them again.</summary>
internal sealed record Outcome(CellResult? Result)
{
    public string Error { get; private init; } = "";

    public string Log { get; private init; } = Result?.Log ?? "";

    public static Outcome Failed(string error, string log = "") => new(Result: null) { Error = error.ReplaceLineEndings(" "), Log = log };
}
