using Reproduce.Experiments.Definitions;

namespace Reproduce.Experiments.Results;

/// <summary>A method as a result knows it. In one experiment, a label stands for one piece of code.</summary>
internal sealed record RecordedMethod(string Name, string Label, MethodKind Kind)
{
    /// <summary>In <see cref="Told"/>: it leaves out the black and white pixels, and so knows where they are.</summary>
    public const string Mask = "mask";

    /// <summary>What it knows beyond the observation and the kernel: <see cref="Mask"/>, or case columns.</summary>
    public string Told { get; init; } = "";

    /// <summary>
    /// 0, or in a folder of the first release 1, 2, … for a further entry that has the label and the parameters of
    /// an earlier one. That release allowed them, and they must not be averaged.
    /// </summary>
    public int Namesake { get; init; }

    public IReadOnlyList<string> ToldItems => Told.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public bool IsLabelled(string name) => Columns.Canonical(name) == Columns.Canonical(Label);

    public bool IsCalled(string name) => IsLabelled(name) || Columns.Canonical(name) == Columns.Canonical(Name);
}
