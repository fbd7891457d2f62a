using System.Globalization;

namespace Reproduce.Experiments.Yaml;

/// <summary>Expands <c>{from, to, step}</c> and <c>{from, to, factor}</c> into lists of numbers.</summary>
internal static class NumericRange
{
    public const int MaxValues = 100_000;

    public static IReadOnlyList<KeySpec> Keys { get; } =
    [
        new("from", "The first value.", Schema.Number, IsRequired: true),
        new("to", "The last value, included if a step lands on it.", Schema.Number, IsRequired: true),
        new("step", "Added each time. The default is 1.", Schema.Number),
        new("factor", "Multiplied in each time, in place of a step.", Schema.Number),
    ];

    public static List<Scalar> Expand(Node node, InputErrors errors, Action<string>? notify)
    {
        var fields = new Fields(node, Keys, errors);
        double step = fields.Number("step") ?? 1;
        double? factor = fields.Number("factor");
        if (fields.Number("from") is not { } from || fields.Number("to") is not { } to)
            return [];

        double steps = factor is null ? (to - from) / step : Math.Log(to / from) / Math.Log(factor.Value);
        string stride = $"{(factor is null ? "step" : "factor")} of {Numbers.Format(factor ?? step)}";
        string? error = null;
        if (factor is not null && fields["step"] is not null)
            error = "give a step or a factor, not both.";
        else if (steps < 0 || !double.IsFinite(steps) || factor is <= 0)
            error = $"a {stride} never gets from {Numbers.Format(from)} to {Numbers.Format(to)}. Choose one that does.";
        else if (steps >= MaxValues)
            error = $"this range has more than {MaxValues} values. Use a larger step.";
        if (error is not null)
        {
            errors.Add((fields["step"] ?? node).Location, error);
            return [];
        }

        bool allIntegers = Keys.Select(key => fields[key.Name]).OfType<Scalar>().All(ValueParser.IsIntegerLiteral);
        List<Scalar> values = [];
        for (int i = 0; i <= steps + 1e-9; i++)
        {
            double value = factor is null ? from + i * step : from * Math.Pow(factor.Value, i);
            if (factor is null && Math.Abs(value) < 1e-12 * Math.Abs(step))
                value = 0;

            // Unless the range is written in integers, a Python function must receive 1.0 and not 1.
            var scalar = new Scalar(node.Location, Numbers.Format(WithoutRoundingError(value)));
            bool needsPoint = !allIntegers && ValueParser.IsIntegerLiteral(scalar);
            values.Add(needsPoint ? scalar with { Text = scalar.Text + ".0" } : scalar);
        }

        bool hasDefaultStep = factor is null && fields["step"] is null;
        bool missesEnd = steps - (values.Count - 1) > 1e-9;
        if (missesEnd && (values.Count == 1 || hasDefaultStep))
        {
            string gives = values.Count == 1 ? "gives only" : "ends at";
            notify?.Invoke(
                $"{node.Location}: with {(hasDefaultStep ? "the default" : "a")} {stride}, this range {gives} "
                    + $"{values[^1].Text}. Give a '{(factor is null ? "step" : "factor")}' that leads to "
                    + $"{Numbers.Format(to)}."
            );
        }

        return values;
    }

    /// <summary>Rounds 0.1 + 2·0.1 to 0.3. A value with no short form, such as 1/3, is unchanged.</summary>
    private static double WithoutRoundingError(double value)
    {
        string shortened = value.ToString("G14", CultureInfo.InvariantCulture);
        double rounded = double.Parse(shortened, CultureInfo.InvariantCulture);
        return Numbers.Format(rounded).Length < 14 ? rounded : value;
    }
}
