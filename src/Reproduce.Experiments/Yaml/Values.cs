using Reproduce.Imaging;

namespace Reproduce.Experiments.Yaml;

/// <summary>Reads scalars, and the lists and ranges that sweep them.</summary>
internal static class Values
{
    public static Scalar? Scalar(Node node, string key, Problems problems)
    {
        if (node is Yaml.Scalar scalar)
            return scalar;
        string cure = "Put text with braces or ': ' in quotes.";
        problems.Add(node.Place, $"'{key}' takes plain values here, not a list or keys. {cure}");
        return null;
    }

    public static double? Number(
        Scalar scalar,
        string key,
        Problems problems,
        double minimum,
        double maximum,
        bool whole = false
    )
    {
        bool isInRange = Numbers.TryParse(scalar.Text, out double value) && value >= minimum && value <= maximum;
        if (isInRange && (!whole || double.IsInteger(value)))
            return value;

        string wanted = (whole ? "a whole number" : "a number") + Bounds(minimum, maximum);
        problems.Add(scalar.Place, $"'{key}' must be {wanted}; it is '{scalar.Text}'.{CommaHint(scalar)}");
        return null;
    }

    public static string CommaHint(Scalar scalar) =>
        scalar.Text.Contains(',') ? " Use a decimal point, and put a list in [brackets]." : "";

    public static string? Choice(Scalar scalar, string key, IReadOnlyCollection<string> choices, Problems problems)
    {
        string text = choices.Contains("true") ? Truth(scalar.Text) : scalar.Text;
        string? chosen = choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (chosen is null)
            problems.Add(scalar.Place, $"'{key}' cannot be '{scalar.Text}'. {Suggestion.For(scalar.Text, choices)}");
        return chosen;
    }

    /// <summary>YAML's older words for true and false.</summary>
    public static string Truth(string text) =>
        text.ToLowerInvariant() switch
        {
            "yes" or "on" => "true",
            "no" or "off" => "false",
            _ => text,
        };

    /// <summary>Whether it is written as an integer: digits, with no point, exponent or quotes.</summary>
    public static bool IsWrittenWhole(Scalar scalar)
    {
        string digits = scalar.Text.StartsWith('-') || scalar.Text.StartsWith('+') ? scalar.Text[1..] : scalar.Text;
        return !scalar.IsQuoted && digits != "" && digits.All(char.IsAsciiDigit);
    }

    /// <summary>One value, a range, or a list of either, as single values.</summary>
    public static List<Scalar> Sweep(Node node, string key, Problems problems)
    {
        if (node.AsList.Count == 0)
            problems.Add(node.Place, $"'{key}' is an empty list. Give at least one value.");

        List<Scalar> values = [];
        foreach (Node item in node.AsList)
        {
            if (item is Mapping)
                values.AddRange(Ranges.Expand(item, problems));
            else if (Scalar(item, key, problems) is { } one)
                values.Add(one);
            if (values.Count > Ranges.MaxValues)
            {
                problems.Add(node.Place, $"'{key}' has more than {Ranges.MaxValues} values. Use a larger step.");
                return [];
            }
        }

        return values;
    }

    private static string Bounds(double minimum, double maximum)
    {
        if (minimum == double.MinValue)
            return "";
        string upper = maximum >= int.MaxValue ? "up" : $"to {Numbers.Format(maximum)}";
        return $" from {Numbers.Format(minimum)} {upper}";
    }
}
