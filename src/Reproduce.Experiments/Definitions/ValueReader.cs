using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads the values of one parameter: plain, swept, tuned, or by axis.</summary>
internal sealed class ValueReader(Parameter parameter, Problems problems)
{
    /// <summary>A double holds every whole number of this many digits.</summary>
    private const int ExactDigits = 15;

    private static readonly string[] Forms = ["tune", "by", "from", "to", "step", "factor"];
    private static readonly Listed Nothing = new([]);

    /// <summary>Whether 3, 3.0, true and "3" are different values, as they are to a function in Python.</summary>
    public bool KeepsTypes { get; init; }

    public Action<string> Notify { get; init; } = _ => { };

    private bool IsFree => parameter.Kind == ParameterKind.Free;

    public ValueSpec Read(Node node)
    {
        var searches = new SearchReader(parameter, KeepsTypes, problems, Notify);
        if (node is Scalar { Text: "tune", IsQuoted: false } word && parameter.Kind != ParameterKind.Choice)
        {
            // A command has always been handed this word like any other.
            if (!IsFree || KeepsTypes)
                return (ValueSpec?)searches.OverOwnRange(word.Place) ?? Nothing;
            Notify($"{word.Place}: the word 'tune' is passed as it is. For a search, write {{tune: [LOW, HIGH]}}.");
        }

        if (node is not Mapping mapping)
            return ReadListed(node);
        if (mapping["by"] is { } by)
            return ReadByAxis(mapping, [.. by.AsList.Select(ReadAxis)]);
        if (mapping["tune"] is not null)
            return (ValueSpec?)searches.Read(new(mapping, Keys.Tune, problems)) ?? Nothing;
        if (mapping.Entries is [var first, ..] && Forms.All(form => mapping[form] is null))
        {
            problems.Add(first.Key.Place, $"unknown key '{first.Key.Text}'. {Suggestion.For(first.Key.Text, Forms)}");
            return Nothing;
        }

        return ReadListed(node);
    }

    private Listed ReadListed(Node node)
    {
        IEnumerable<ParameterValue?> values = Values.Sweep(node, parameter.Name, problems).Select(ReadOne);
        List<ParameterValue> distinct = [];
        foreach (IGrouping<string, ParameterValue> alike in values.OfType<ParameterValue>().GroupBy(one => one.Text))
        {
            distinct.Add(alike.First());
            if (alike.Distinct().Count() > 1)
                Notify($"{node.Place}: '{parameter.Name}' has {alike.Key} in two types. Only the first is used.");
        }
        return new(distinct);
    }

    private ParameterValue? ReadOne(Scalar scalar)
    {
        if (IsFree && KeepsTypes && scalar is { Text: "", IsQuoted: false })
        {
            problems.Add(scalar.Place, $"'{parameter.Name}' has no value. Give one, or leave it to the function.");
            return null;
        }

        if (IsFree)
        {
            if (KeepsTypes)
                return ForFunction(scalar);
            ParameterValue typed = Typed(scalar);
            return new(typed.Type == ParameterType.Flag ? scalar.Text : typed.Text);
        }

        string text = parameter.Choices.Contains("true") ? Values.Truth(scalar.Text) : scalar.Text;
        if (parameter.TryRead(text, out string? canonical))
            return new(canonical);
        string hint = Values.CommaHint(scalar);
        problems.Add(scalar.Place, $"'{parameter.Name}' must be {parameter.Accepts}; it is '{scalar.Text}'.{hint}");
        return null;
    }

    /// <summary>To Python any word is true, so <c>no</c> must arrive as false, as it does for our own keys.</summary>
    private ParameterValue ForFunction(Scalar scalar)
    {
        if (scalar.IsQuoted)
            return new(scalar.Text);
        if (scalar.Text == "None")
            Notify($"{scalar.Place}: None is passed as the text 'None'. For no value, leave '{parameter.Name}' out.");
        return Typed(scalar with { Text = Values.Truth(scalar.Text) });
    }

    /// <summary>What is in quotes stays text, and so does an integer too long for a double.</summary>
    private static ParameterValue Typed(Scalar scalar)
    {
        if (scalar.IsQuoted)
            return new(scalar.Text);
        if (bool.TryParse(scalar.Text, out bool flag))
            return new(flag ? "true" : "false", ParameterType.Flag);
        if (!Numbers.TryParse(scalar.Text, out double number))
            return new(scalar.Text);
        if (!Values.IsWrittenWhole(scalar))
            return new(Numbers.Format(number), ParameterType.Real);
        if (scalar.Text.Length <= ExactDigits)
            return new(Numbers.Format(number), ParameterType.Whole);
        return new(scalar.Text, long.TryParse(scalar.Text, out _) ? ParameterType.Whole : ParameterType.Text);
    }

    private string? ReadAxis(Node node) =>
        Values.Scalar(node, "by", problems) is { } name ? Values.Choice(name, "by", Columns.OfCase, problems) : null;

    /// <summary>Two axes make a table: a key for each value of the first, and <c>columns</c> for the second.</summary>
    private ValueSpec ReadByAxis(Mapping mapping, string?[] axes)
    {
        IEnumerable<(Scalar Key, Node Value)> entries = mapping.Without("by").Entries;
        if (axes is [{ } axis])
            return Choices(mapping.Place, axis, entries.Select(entry => (entry.Key, Read(entry.Value))));

        IReadOnlyList<Node> columns = (mapping["columns"] as Sequence)?.Items ?? [];
        if (axes is [{ } down, { } across] && columns.Count > 0 && columns.All(column => column is Scalar))
        {
            List<(Scalar, ValueSpec)> rows = [];
            foreach ((Scalar key, Node row) in mapping.Without("by", "columns").Entries)
                rows.Add((key, ReadRow(row, across, [.. columns.Cast<Scalar>()])));
            return Choices(mapping.Place, down, rows);
        }

        const string Usage = "'by' takes one axis, or two with a list 'columns' of the second one's values.";
        if (!axes.Contains(null))
            problems.Add(mapping.Place, Usage);
        return Nothing;
    }

    private ByAxis ReadRow(Node row, string axis, Scalar[] columns)
    {
        int count = row.AsList.Count;
        if (count != columns.Length)
            problems.Add(row.Place, $"this row has {count} values for {columns.Length} columns. Give one for each.");
        return Choices(columns[0].Place, axis, columns.Zip(row.AsList.Select(Read)));
    }

    private ByAxis Choices(Place place, string axis, IEnumerable<(Scalar Key, ValueSpec Value)> entries)
    {
        Dictionary<string, (string, ValueSpec)> choices = [];
        foreach ((Scalar key, ValueSpec value) in entries)
        {
            if (!choices.TryAdd(Columns.Canonical(axis, key.Text), (key.Text, value)))
                problems.Add(key.Place, $"{axis} '{key.Text}' is given twice. Keep one.");
        }

        return new(place, axis, choices);
    }
}
