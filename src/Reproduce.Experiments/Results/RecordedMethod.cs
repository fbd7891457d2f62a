using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Definitions;

namespace Reproduce.Experiments.Results;

/// <summary>A method as recorded in results. Within an experiment, a label identifies one piece of code.</summary>
internal sealed record RecordedMethod(string Name, string Label, MethodKind Kind)
{
    /// <summary>The oracle input of a method that ignores black and white pixels, and so knows the impulses.</summary>
    public const string Mask = MethodKeys.Mask;

    /// <summary>
    /// What the method knows beyond the observation and kernel, separated by spaces: <see cref="Mask"/>, and the
    /// settings that it is <c>given</c>.
    /// </summary>
    public string OracleInputs { get; init; } = "";

    /// <summary>Distinguishes entries with the same label and parameters. Normally 0.</summary>
    public int DuplicateIndex { get; init; }

    public IReadOnlyList<string> OracleInputList => OracleInputs.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Null for a user's method, even one that has the name of a built-in method.</summary>
    public BuiltInMethod? BuiltIn => Kind == MethodKind.BuiltIn ? BuiltInMethods.Find(Name) : null;

    public static RecordedMethod Of(MethodEntry entry) =>
        new(entry.Name, entry.Label, entry.Adapter.Kind)
        {
            OracleInputs = entry.Adapter.BuiltIn is { UsesMask: true } ? Mask : string.Join(' ', entry.Given),
        };

    public bool IsLabelled(string name) => RunColumns.Canonical(name) == RunColumns.Canonical(Label);

    public bool IsCalled(string name) => IsLabelled(name) || RunColumns.Canonical(name) == RunColumns.Canonical(Name);
}
