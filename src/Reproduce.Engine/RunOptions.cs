using Reproduce.Experiments.Clusters;
using Reproduce.Experiments.Datasets;

namespace Reproduce;

/// <summary>What <see cref="Engine.Run"/> solves, and where the results go.</summary>
/// <param name="Definitions">YAML files, folders of them, or built-in ones such as <c>experiments/paper</c>.</param>
public sealed record RunOptions(params IReadOnlyList<string> Definitions) : DatasetOptions
{
    /// <summary>The folder for the results and their store.</summary>
    public string Output { get; init; } = "results";

    /// <summary>Changes to the definitions, as for <c>--set</c>: <c>noise=[0.3,0.5]</c>, <c>itv.mu=20</c>.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>How many cells to solve at once. The default is one per core.</summary>
    public int? Jobs { get; init; }

    /// <summary>Labels or names of methods to solve again, after a change that no file shows.</summary>
    public IReadOnlyList<string> Recompute { get; init; } = [];

    /// <summary>
    /// Whether to replace files in <see cref="Output"/> that reproduce did not write, and the results of another
    /// definition with the same file name.
    /// </summary>
    public bool Overwrite { get; init; }

    /// <summary>The name of the run, if this call is one of its shards or submits them.</summary>
    internal string? RunName { get; init; }

    /// <summary>Solve only this share of the cells, counted from 1, and write no report.</summary>
    internal (int Index, int Count)? Shard { get; init; }

    /// <summary>The file that lists this shard's cells, if Slurm started it.</summary>
    internal string? CellList { get; init; }

    /// <summary>Submit the cells to Slurm, and do not solve them here.</summary>
    internal SlurmRequest? Slurm { get; init; }

    /// <summary>Is asked whether to download these missing files into this folder.</summary>
    internal Func<List<DatasetEntry>, string, bool>? ConfirmDownload { get; init; }

    internal bool IsShard => Shard is not null || CellList is not null;
}
