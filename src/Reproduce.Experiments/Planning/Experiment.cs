using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;

namespace Reproduce.Experiments.Planning;

/// <summary>A definition with its images found and its cells listed, in the order of <c>runs.csv</c>.</summary>
internal sealed record Experiment(Definition Definition, IReadOnlyList<Subject> Images, IReadOnlyList<Cell> Cells)
{
    /// <summary>Those of all its methods, the ones that it sets first.</summary>
    public IReadOnlyList<string> Parameters { get; } =
    [
        .. Definition
            .Methods.SelectMany(method => method.Values.Select(value => value.Parameter))
            .Union(Definition.Methods.SelectMany(method => method.Method.Parameters.Select(parameter => parameter.Name))),
    ];
}
