using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>The scores of a cell, without its pixels, or the reason why it failed.</summary>
/// <param name="Key">The key of its solve in the store.</param>
/// <param name="Parameters">The values that it was solved with, including the tuned ones.</param>
/// <param name="Info">The origin, time and log of that solve.</param>
/// <param name="Scores">By the name of the metric.</param>
/// <param name="Input">The input that it was solved from.</param>
internal sealed record CellResult(
    string Key,
    ParameterValues Parameters,
    SolveInfo Info,
    IReadOnlyDictionary<string, double> Scores,
    InputInfo Input
)
{
    /// <summary>Null on success. Failures are not stored, so the next run tries them again.</summary>
    public string? Error { get; private init; }

    /// <summary>What the method and the metrics had used, if they are functions.</summary>
    public IReadOnlyList<Dependencies> Dependencies { get; init; } = [];

    /// <summary>The hash of each file that the method's arguments name.</summary>
    public IReadOnlyList<HashedFile> DataFiles { get; init; } = [];

    /// <summary>For each setting that the search tried, in order, its result on each input of the search.</summary>
    public IReadOnlyList<IReadOnlyList<CellResult>> Trials { get; init; } = [];

    /// <summary>The index in <see cref="Trials"/> of the best setting.</summary>
    public int BestTrial { get; init; }

    /// <summary>How many settings were tried.</summary>
    public int Evaluations { get; init; } = 1;

    /// <summary>This result, and those of all the trials behind it.</summary>
    public IEnumerable<CellResult> WithTrials => Trials.SelectMany(trial => trial).Prepend(this);

    public static CellResult Failed(Cell cell, string error, string log)
    {
        SolveInfo info = SolveInfo.Unknown with { Log = log };
        return new(cell.Key, cell.Parameters, info, new Dictionary<string, double>(), new("", "", double.NaN, ""))
        {
            Error = error.ReplaceLineEndings(" "),
        };
    }

    /// <summary>The different dependencies behind these results and their trials.</summary>
    public static IEnumerable<Dependencies> DependenciesOf(IEnumerable<CellResult> results) =>
        results
            .SelectMany(result => result.WithTrials)
            .SelectMany(result => result.Dependencies)
            .Distinct<Dependencies>(ReferenceEqualityComparer.Instance);

    /// <summary>Whether the run with this name had to solve anything for the cell.</summary>
    public bool WasSolvedIn(string run) => WithTrials.Any(result => result.Info.Run == run);
}
