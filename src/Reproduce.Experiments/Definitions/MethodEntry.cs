using Reproduce.Experiments.Yaml;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>One entry under <c>methods</c>.</summary>
/// <param name="Place">Where it is written.</param>
/// <param name="Name">As written.</param>
/// <param name="Label">As printed.</param>
/// <param name="Method">What runs.</param>
/// <param name="Identity">A hash of all the code that its results depend on.</param>
/// <param name="Values">The parameters that the entry sets, in the order written.</param>
/// <param name="Program">The command or assembly, if it is not built in.</param>
/// <param name="IsLoaded">False for an assembly in a dry run, whose parameters and keys are then unknown.</param>
internal sealed record MethodEntry(
    Place Place,
    string Name,
    string Label,
    IMethod Method,
    string Identity,
    IReadOnlyList<(string Parameter, ValueSpec Spec)> Values,
    string? Program,
    bool IsLoaded = true
)
{
    /// <summary>Whether its files are no longer those that <see cref="Identity"/> covers.</summary>
    public Func<bool> HasChanged { get; init; } = () => false;

    public bool IsCalled(string name) =>
        Columns.Canonical(name) is var wanted && (wanted == Columns.Canonical(Name) || wanted == Columns.Canonical(Label));
}
