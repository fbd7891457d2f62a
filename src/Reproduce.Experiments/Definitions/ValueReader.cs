using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads the values of one parameter: plain, swept, tuned, or by axis.</summary>
internal sealed class ValueReader(Parameter parameter, Problems problems)
{
    private static readonly string[] Forms = ["tune", "by", "from", "to", "step", "factor"];

    public ValueSpec Read(Node node)
    {
        if (node is Mapping mapping && mapping["by"] is { } by)
            return ReadByAxis(
                mapping,
                [
                    .. by.AsList.Select(axis =>
                        Values.Scalar(axis, "by", problems) is { } name ? Values.Choice(name, "by", Columns.OfCase, problems) : null
                    ),
                ]
            );
        if (node is Mapping tuned && tuned["tune"] is not null)
            return ReadTuned(new(tuned, Keys.Tune, problems));
        if (node is Mapping { Entries: [var first, ..] } other && Forms.All(form => other[form] is null))
        {
            problems.Add(first.Key.Place, $"unknown key '{first.Key.Text}'. {Suggestion.For(first.Key.Text, Forms)}");
            return new Listed([]);
        }

        return new Listed([.. Values.Sweep(node, parameter.Name, problems).Select(Check).OfType<string>().Distinct()]);
    }

    private string? Check(Scalar scalar)
    {
        if (parameter.TryRead(parameter.Choices.Contains("true") ? Values.Truth(scalar.Text) : scalar.Text, out string? value))
            return value;
        problems.Add(scalar.Place, $"'{parameter.Name}' must be {parameter.Accepts}; it is '{scalar.Text}'.{Values.CommaHint(scalar)}");
        return null;
    }

    private ValueSpec ReadTuned(Fields fields)
    {
        int evaluations = fields.Whole("evaluations", 4, 1000) ?? 8;
        string?[] ends = [.. fields.Scalars("tune").Select(Check)];
        if (
            ends is [{ } from, { } to]
            && Numbers.TryParse(from, out double low)
            && Numbers.TryParse(to, out double high)
            && low < high
            && double.IsFinite(high - low)
        )
            return new Tuned(parameter.Name, low, high, parameter.Kind == ParameterKind.Whole, evaluations);
        if (!ends.Contains(null))
            problems.Add(fields.Place, "'tune' takes two numbers, the lower first, such as [2, 100].");
        return new Listed([]);
    }

    /// <summary>With two axes it is a table: a key for each value of the first, and a list that follows <c>columns</c> for the second.</summary>
    private ValueSpec ReadByAxis(Mapping mapping, string?[] axes)
    {
        if (axes is [{ } axis])
            return Choices(mapping.Place, axis, mapping.Without("by").Entries.Select(entry => (entry.Key, Read(entry.Value))));
        if (axes is [{ } down, { } across] && mapping["columns"] is Sequence columns && columns.Items.All(column => column is Scalar))
        {
            return Choices(
                mapping.Place,
                down,
                mapping
                    .Without("by", "columns")
                    .Entries.Select(entry =>
                    {
                        if (entry.Value.AsList.Count != columns.Items.Count)
                            problems.Add(
                                entry.Value.Place,
                                $"this row has {entry.Value.AsList.Count} values for {columns.Items.Count} columns. Give one for each."
                            );
                        return (
                            entry.Key,
                            (ValueSpec)Choices(entry.Value.Place, across, columns.Items.Cast<Scalar>().Zip(entry.Value.AsList.Select(Read)))
                        );
                    })
            );
        }

        if (!axes.Contains(null))
            problems.Add(mapping.Place, "'by' takes one axis, or two with a list 'columns' of the second one's values.");
        return new Listed([]);
    }

    private ByAxis Choices(Place place, string axis, IEnumerable<(Scalar Key, ValueSpec Value)> entries)
    {
        Dictionary<string, ValueSpec> choices = [];
        foreach ((Scalar key, _) in entries.Where(entry => !choices.TryAdd(Columns.Canonical(entry.Key.Text), entry.Value)))
            problems.Add(key.Place, $"{axis} '{key.Text}' is given twice. Keep one.");
        return new(place, axis, choices);
    }
}
