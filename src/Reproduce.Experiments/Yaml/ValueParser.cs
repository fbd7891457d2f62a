namespace Reproduce.Experiments.Yaml;

/// <summary>Parses YAML scalars. An invalid value is recorded as an error, and the result is null.</summary>
internal static class ValueParser
{
    public static Scalar? Scalar(Node node, string key, InputErrors errors)
    {
        if (node is Yaml.Scalar scalar)
            return scalar;
        string advice = "Put text with braces or ': ' in quotes.";
        errors.Add(node.Location, $"'{key}' takes plain values here, not a list or keys. {advice}");
        return null;
    }

    public static double? Number(
        Scalar scalar,
        string key,
        InputErrors errors,
        double minimum,
        double maximum,
        bool integer = false
    )
    {
        bool isInRange = Numbers.TryParse(scalar.Text, out double value) && value >= minimum && value <= maximum;
        if (isInRange && (!integer || double.IsInteger(value)))
            return value;

        string expected = (integer ? "a whole number" : "a number") + DescribeBounds(minimum, maximum);
        errors.Add(scalar.Location, MustBe(key, expected, scalar));
        return null;
    }

    /// <summary>The error message for a value that is not what the key expects.</summary>
    public static string MustBe(string key, string expected, Scalar actual)
    {
        string advice = actual.Text.Contains(',') ? " Use a decimal point, and put a list in [brackets]." : "";
        return $"'{key}' must be {expected}; it is '{actual.Text}'.{advice}";
    }

    public static string? Choice(Scalar scalar, string key, IReadOnlyCollection<string> choices, InputErrors errors)
    {
        string text = choices.Contains("true") ? NormalizeBoolean(scalar.Text) : scalar.Text;
        string? chosen = choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (chosen is null)
            errors.Add(scalar.Location, $"'{key}' cannot be '{scalar.Text}'. {Suggestion.For(scalar.Text, choices)}");
        return chosen;
    }

    /// <summary>Maps the booleans of YAML 1.1 (yes, no, on, off) to true and false. Other text is kept.</summary>
    public static string NormalizeBoolean(string text) =>
        text.ToLowerInvariant() switch
        {
            "yes" or "on" => "true",
            "no" or "off" => "false",
            _ => text,
        };

    /// <summary>Whether it is an optional sign and digits, with no point, exponent or quotes.</summary>
    public static bool IsIntegerLiteral(Scalar scalar)
    {
        string digits = scalar.Text is ['-' or '+', ..] ? scalar.Text[1..] : scalar.Text;
        return !scalar.IsQuoted && digits != "" && digits.All(char.IsAsciiDigit);
    }

    /// <summary>Expands a value, a range or a list of these into single values.</summary>
    public static List<Scalar> Sweep(Node node, string key, InputErrors errors, Action<string>? notify = null)
    {
        if (node.AsList.Count == 0)
            errors.Add(node.Location, $"'{key}' is an empty list. Give at least one value.");

        List<Scalar> values = [];
        foreach (Node item in node.AsList)
        {
            if (item is Mapping)
                values.AddRange(NumericRange.Expand(item, errors, notify));
            else if (Scalar(item, key, errors) is { } scalar)
                values.Add(scalar);
            if (values.Count > NumericRange.MaxValues)
            {
                errors.Add(node.Location, $"'{key}' has more than {NumericRange.MaxValues} values. Use a larger step.");
                return [];
            }
        }

        return values;
    }

    private static string DescribeBounds(double minimum, double maximum)
    {
        if (minimum == double.MinValue)
            return "";
        string upper = maximum >= int.MaxValue ? "up" : $"to {Numbers.Format(maximum)}";
        return $" from {Numbers.Format(minimum)} {upper}";
    }
}
