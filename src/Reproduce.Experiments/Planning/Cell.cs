using Reproduce.Experiments.Definitions;
using Reproduce.Methods;

namespace Reproduce.Experiments.Planning;

/// <summary>One input, one method and one set of parameters: the unit of computing and of storing.</summary>
/// <param name="Case">The input.</param>
/// <param name="Method">What restores it.</param>
/// <param name="Settings">Every parameter; the tuned ones hold their defaults.</param>
/// <param name="Tuned">The parameters to search.</param>
/// <param name="Key">A hash of everything that the result depends on, and of nothing else.</param>
internal sealed record Cell(Case Case, MethodEntry Method, Settings Settings, IReadOnlyList<Tuned> Tuned, string Key)
{
    /// <summary>A rough measure of its time, for ordering, sharding and the time left.</summary>
    public double Cost =>
        (double)Case.Image.Rows
        * Case.Image.Columns
        * Math.Max(1, Tuned.Sum(tuned => tuned.Evaluations) * Math.Min(Tuned.Count, 2))
        * Method.Name switch
        {
            "itv" or "atv" => 0.4,
            "l0tvpadmm" => 1.5,
            _ => 1,
        };

    /// <summary>A parameter as the definition asks for it: its value, the range to tune, or nothing if the method lacks it.</summary>
    public string Requested(string parameter) =>
        Tuned.FirstOrDefault(tuned => tuned.Parameter == parameter) is { } range
            ? FormattableString.Invariant($"tune[{range.Low}, {range.High}]")
            : Settings.Values.GetValueOrDefault(parameter, "");

    public override string ToString()
    {
        Condition condition = Case.Condition;
        string[] unusual =
        [
            condition.AssumedBlur is { } told ? $"assumed_blur={told.Name}" : "",
            condition.Impulses == default ? "" : $"impulses={Case["impulses"]}",
            condition.GaussianNoise == 0 ? "" : $"gaussian_noise={Case["gaussian_noise"]}",
            condition.Quantize ? "" : "quantize=false",
            condition.Boundary == default ? "" : $"boundary={Case["boundary"]}",
        ];
        return string.Join(
            ' ',
            (string[])
                [
                    Case.Image.Name,
                    condition.Blur.Name,
                    $"noise={Case["noise"]}",
                    .. unusual.Where(part => part != ""),
                    $"seed={Case["seed"]}",
                    Method.Name,
                    .. Method.Values.Select(value => $"{value.Parameter}={Requested(value.Parameter)}"),
                ]
        );
    }
}
