using System.Diagnostics.CodeAnalysis;
using Reproduce.Imaging;

namespace Reproduce.Methods;

/// <summary>What values a parameter takes.</summary>
internal enum ParameterKind
{
    Real,
    Whole,
    Choice,

    /// <summary>Any number or text, for programs that declare nothing.</summary>
    Free,
}

/// <summary>A named, range-checked setting of a method. Values are held as text in one canonical spelling.</summary>
public sealed class Parameter
{
    private Parameter(string name, string description, ParameterKind kind, string defaultValue) =>
        (Name, Description, Kind, Default) = (name, description, kind, defaultValue);

    /// <summary>The key in a definition and the column in <c>runs.csv</c>.</summary>
    public string Name { get; }

    /// <summary>One line for <c>reproduce methods</c>.</summary>
    public string Description { get; }

    internal ParameterKind Kind { get; }

    internal string Default { get; }

    internal double Minimum { get; private init; } = double.NegativeInfinity;

    internal bool ExcludesMinimum { get; private init; }

    internal double Maximum { get; private init; } = double.PositiveInfinity;

    internal IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>The accepted values in words, such as "a number above 0 and at most 1".</summary>
    internal string Accepts
    {
        get
        {
            if (Kind == ParameterKind.Choice)
                return string.Join(" or ", Choices);
            if (Kind == ParameterKind.Free)
                return "a number or text";
            List<string> bounds = [];
            if (double.IsFinite(Minimum))
                bounds.Add((ExcludesMinimum ? "above " : "at least ") + Numbers.Format(Minimum));
            if (double.IsFinite(Maximum))
                bounds.Add("at most " + Numbers.Format(Maximum));
            return (Kind == ParameterKind.Whole ? "a whole number" : "a number")
                + (bounds.Count > 0 ? ", " + string.Join(" and ", bounds) : "");
        }
    }

    /// <summary>A number from <paramref name="minimum"/> to <paramref name="maximum"/>, both included.</summary>
    public static Parameter Real(
        string name,
        string description,
        double defaultValue,
        double minimum = double.NegativeInfinity,
        double maximum = double.PositiveInfinity
    ) => new(name, description, ParameterKind.Real, Numbers.Format(defaultValue)) { Minimum = minimum, Maximum = maximum };

    /// <summary>A number above zero and at most <paramref name="maximum"/>.</summary>
    public static Parameter Positive(string name, string description, double defaultValue, double maximum = double.PositiveInfinity) =>
        new(name, description, ParameterKind.Real, Numbers.Format(defaultValue))
        {
            Minimum = 0,
            ExcludesMinimum = true,
            Maximum = maximum,
        };

    /// <summary>A whole number from <paramref name="minimum"/> to <paramref name="maximum"/>, both included.</summary>
    public static Parameter Whole(string name, string description, int defaultValue, int minimum, int maximum) =>
        new(name, description, ParameterKind.Whole, Numbers.Format(defaultValue)) { Minimum = minimum, Maximum = maximum };

    /// <summary><c>true</c> or <c>false</c>.</summary>
    public static Parameter Flag(string name, string description, bool defaultValue) =>
        new(name, description, ParameterKind.Choice, defaultValue ? "true" : "false") { Choices = ["false", "true"] };

    /// <summary>One of a few words; the first is the default.</summary>
    public static Parameter Choice(string name, string description, params IReadOnlyList<string> choices) =>
        new(name, description, ParameterKind.Choice, choices[0]) { Choices = [.. choices] };

    internal static Parameter Free(string name) => new(name, "", ParameterKind.Free, "");

    /// <summary>Checks what a user wrote and gives its canonical spelling, so that <c>1e-1</c> and <c>0.1</c> are one value.</summary>
    internal bool TryRead(string text, [NotNullWhen(true)] out string? value)
    {
        bool isNumber = Numbers.TryParse(text, out double number);
        bool inRange = isNumber && (ExcludesMinimum ? number > Minimum : number >= Minimum) && number <= Maximum;
        value = Kind switch
        {
            ParameterKind.Choice => Choices.FirstOrDefault(choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)),
            ParameterKind.Free => isNumber ? Numbers.Format(number) : text,
            ParameterKind.Whole => inRange && double.IsInteger(number) ? Numbers.Format(number) : null,
            _ => inRange ? Numbers.Format(number) : null,
        };
        return value is not null;
    }
}
