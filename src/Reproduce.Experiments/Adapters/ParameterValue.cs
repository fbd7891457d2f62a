using System.Globalization;

namespace Reproduce.Experiments.Adapters;

/// <summary>The type in which a Python or MATLAB function receives a value. Other methods parse the text.</summary>
internal enum ParameterType
{
    Text,
    Whole,
    Real,
    Flag,

    /// <summary>An array that is computed from the observation.</summary>
    Array,
}

/// <summary>One value of a parameter. A number is in its canonical spelling, and text is as it was written.</summary>
internal sealed record ParameterValue(string Text, ParameterType Type = ParameterType.Text)
{
    /// <summary>The argument of <c>given: [mask]</c>: true where the observation is neither black nor white.</summary>
    public static ParameterValue Mask { get; } = new("mask", ParameterType.Array);

    public object Typed =>
        Type switch
        {
            ParameterType.Whole => long.Parse(Text, CultureInfo.InvariantCulture),
            ParameterType.Real => double.Parse(Text, CultureInfo.InvariantCulture),
            ParameterType.Flag => Text == "true",
            _ => Text,
        };

    /// <summary>A hash that does not depend on the order of the parameters.</summary>
    public static string HashOf(ParameterValues parameters) =>
        Hashes.Of(
            parameters
                .OrderBy(parameter => parameter.Key, StringComparer.Ordinal)
                .SelectMany(parameter => (string[])[parameter.Key, $"{parameter.Value.Type}", parameter.Value.Text])
        );
}
