using System.Globalization;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Yaml;

/// <summary>Reads scalars, and the lists and ranges that sweep them.</summary>
internal static class Values
{
    private const int MaxRange = 100_000;

    public static IReadOnlyList<Key> RangeKeys { get; } =
    [
        new("from", "The first value.", Schema.Number, IsRequired: true),
        new("to", "The last value, included if a step lands on it.", Schema.Number, IsRequired: true),
        new("step", "Added each time. The default is 1.", Schema.Number),
        new("factor", "Multiplied in each time, in place of a step.", Schema.Number),
    ];

    public static Scalar? Scalar(Node node, string key, Problems problems)
    {
        if (node is not Yaml.Scalar)
            problems.Add(node.Place, $"'{key}' takes plain values here, not a list or keys. Put text with braces or ': ' in quotes.");
        return node as Scalar;
    }

    public static double? Number(Scalar scalar, string key, Problems problems, double minimum, double maximum, bool whole = false)
    {
        if (Numbers.TryParse(scalar.Text, out double value) && value >= minimum && value <= maximum && (!whole || double.IsInteger(value)))
            return value;
        string bounds =
            minimum == double.MinValue ? ""
            : maximum >= int.MaxValue ? $" from {Numbers.Format(minimum)} up"
            : $" from {Numbers.Format(minimum)} to {Numbers.Format(maximum)}";
        problems.Add(scalar.Place, $"'{key}' must be a {(whole ? "whole " : "")}number{bounds}; it is '{scalar.Text}'.{CommaHint(scalar)}");
        return null;
    }

    public static string CommaHint(Scalar scalar) =>
        scalar.Text.Contains(',', StringComparison.Ordinal) ? " Use a decimal point, and put a list in [brackets]." : "";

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

    /// <summary>One value, a range, or a list of either, as single values.</summary>
    public static List<Scalar> Sweep(Node node, string key, Problems problems)
    {
        if (node.AsList.Count == 0)
            problems.Add(node.Place, $"'{key}' is an empty list. Give at least one value.");
        List<Scalar> values =
        [
            .. node
                .AsList.SelectMany(item =>
                    item is Mapping ? Range(item, problems)
                    : Scalar(item, key, problems) is { } one ? [one]
                    : []
                )
                .Take(MaxRange + 1),
        ];
        if (values.Count <= MaxRange)
            return values;
        problems.Add(node.Place, $"'{key}' has more than {MaxRange} values. Use a larger step.");
        return [];
    }

    private static IEnumerable<Scalar> Range(Node node, Problems problems)
    {
        var fields = new Fields(node, RangeKeys, problems);
        (double step, double? factor) = (fields.Number("step") ?? 1, fields.Number("factor"));
        if (fields.Number("from") is not { } from || fields.Number("to") is not { } to)
            return [];
        double steps = factor is { } ratio ? Math.Log(to / from) / Math.Log(ratio) : (to - from) / step;
        string? fault =
            factor is not null && fields["step"] is not null ? "give a step or a factor, not both."
            : !(steps >= 0 && double.IsFinite(steps)) || factor <= 0
                ? $"a {(factor is null ? "step" : "factor")} of {Numbers.Format(factor ?? step)} never gets from {Numbers.Format(from)} to {Numbers.Format(to)}. Choose one that does."
            : steps >= MaxRange ? $"this range has more than {MaxRange} values. Use a larger step."
            : null;
        if (fault is not null)
        {
            problems.Add((fields["step"] ?? node).Place, fault);
            return [];
        }

        // Fourteen digits drop the error of the arithmetic, so that 0.1 + 2·0.1 is 0.3; a value that is exactly a third keeps all its own.
        return Enumerable
            .Range(0, (int)(steps + 1e-9) + 1)
            .Select(i => factor is { } by ? from * Math.Pow(by, i) : from + i * step)
            .Select(value =>
            {
                double rounded =
                    Math.Abs(value) < 1e-12 * Math.Abs(step) && factor is null
                        ? 0
                        : double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
                return new Scalar(node.Place, Numbers.Format(Numbers.Format(rounded).Length < 14 ? rounded : value));
            });
    }
}
