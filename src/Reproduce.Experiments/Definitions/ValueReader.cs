using Reproduce.Experiments.Adapters;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads what a definition gives for one parameter: a value, a sweep, <c>tune</c> or <c>by</c>.</summary>
internal sealed class ValueReader(Parameter parameter, InputErrors errors)
{
    /// <summary>A double represents every integer of this many digits exactly.</summary>
    private const int ExactDigits = 15;

    private static readonly string[] KnownKeys = ["tune", "by", "from", "to", "step", "factor"];
    private static readonly ListedValues NoValues = new([]);

    /// <summary>Whether 3, 3.0, true and "3" are different values, as they are to a Python function.</summary>
    public bool KeepsTypes { get; init; }

    public Action<string> Notify { get; init; } = _ => { };

    /// <summary>Gives the text that the method receives for a value that may be a path.</summary>
    public Func<Scalar, string> ResolvePath { get; init; } = value => value.Text;

    private string Name => parameter.Name;

    private bool IsUntyped => parameter.Kind == ParameterKind.Untyped;

    public ValueSpec Read(Node node)
    {
        var searches = new SearchReader(parameter, KeepsTypes, errors, Notify);
        if (node is Scalar { Text: "tune", IsQuoted: false } word && parameter.Kind != ParameterKind.Choice)
        {
            // A command receives the word as an ordinary value, which old definitions may rely on.
            if (!IsUntyped || KeepsTypes)
                return (ValueSpec?)searches.ReadDefaultRange(word.Location) ?? NoValues;
            Notify($"{word.Location}: the word 'tune' is passed as it is. For a search, write {{tune: [LOW, HIGH]}}.");
        }

        if (node is not Mapping mapping)
            return ReadListed(node);
        if (mapping["by"] is { } by)
            return ReadByAxis(mapping, [.. by.AsList.Select(ReadAxis)]);
        if (mapping["tune"] is not null)
            return (ValueSpec?)searches.Read(new(mapping, DefinitionKeys.Tune, errors)) ?? NoValues;
        if (mapping.Entries is [var (first, _), ..] && KnownKeys.All(key => mapping[key] is null))
        {
            errors.Add(first.Location, $"unknown key '{first.Text}'. {Suggestion.For(first.Text, KnownKeys)}");
            return NoValues;
        }

        return ReadListed(node);
    }

    private ListedValues ReadListed(Node node)
    {
        string howToPassList = $"To pass a list, put it in quotes, as in {Name}: \"[3, 3]\", and parse that text.";
        if (IsUntyped && node.AsList.OfType<Sequence>().FirstOrDefault() is { } nested)
        {
            errors.Add(nested.Location, $"a list is a sweep, and cannot hold another list. {howToPassList}");
            return NoValues;
        }

        IEnumerable<ParameterValue?> values = ValueParser.Sweep(node, Name, errors, Notify).Select(ReadValue);
        bool mayBeOneArgument = IsUntyped && node.AsList.All(item => item is Scalar);
        List<ParameterValue> distinct = [];
        foreach (IGrouping<string, ParameterValue> group in values.OfType<ParameterValue>().GroupBy(item => item.Text))
        {
            distinct.Add(group.First());
            if (group.Distinct().Count() > 1)
                Notify($"{node.Location}: '{Name}' has {group.Key} in two types. Only the first is used.");
            else if (mayBeOneArgument && group.Count() > 1)
                Notify($"{node.Location}: a list is a sweep, so '{Name}' gets a single {group.Key}. {howToPassList}");
        }

        return new(distinct);
    }

    private ParameterValue? ReadValue(Scalar scalar)
    {
        ParameterValue? value = ReadScalar(scalar);
        bool mayBePath = value is { Type: ParameterType.Text } && InferType(scalar).Type == ParameterType.Text;
        return mayBePath ? new(ResolvePath(scalar with { Text = value!.Text })) : value;
    }

    private ParameterValue? ReadScalar(Scalar scalar)
    {
        if (IsUntyped && KeepsTypes)
            return ReadArgument(scalar);
        if (IsUntyped)
        {
            ParameterValue typed = InferType(scalar);
            return new(typed.Type == ParameterType.Flag ? scalar.Text : typed.Text);
        }

        string text = parameter.Choices.Contains("true") ? ValueParser.NormalizeBoolean(scalar.Text) : scalar.Text;
        if (parameter.TryParse(text, out string? canonical))
            return new(canonical);
        errors.Add(scalar.Location, ValueParser.MustBe(Name, parameter.AcceptedValues, scalar));
        return null;
    }

    /// <summary>A value for a user's function. <c>no</c> becomes false, since Python takes any word as true.</summary>
    private ParameterValue? ReadArgument(Scalar scalar)
    {
        if (scalar.IsQuoted)
            return new(scalar.Text);
        if (scalar.Text == "")
        {
            errors.Add(scalar.Location, $"'{Name}' has no value. Give one, or leave it to the function.");
            return null;
        }

        if (scalar.Text == "None")
            Notify($"{scalar.Location}: None is passed as the text 'None'. For no value, leave '{Name}' out.");
        return InferType(scalar with { Text = ValueParser.NormalizeBoolean(scalar.Text) });
    }

    /// <summary>Infers the type from the spelling. Quoted text, and integers beyond 64 bits, stay text.</summary>
    private static ParameterValue InferType(Scalar scalar)
    {
        if (scalar.IsQuoted)
            return new(scalar.Text);
        if (bool.TryParse(scalar.Text, out bool flag))
            return new(flag ? "true" : "false", ParameterType.Flag);
        if (!Numbers.TryParse(scalar.Text, out double number))
            return new(scalar.Text);
        if (!ValueParser.IsIntegerLiteral(scalar))
            return new(Numbers.Format(number), ParameterType.Real);
        if (scalar.Text.Length <= ExactDigits)
            return new(Numbers.Format(number), ParameterType.Whole);
        return new(scalar.Text, long.TryParse(scalar.Text, out _) ? ParameterType.Whole : ParameterType.Text);
    }

    private string? ReadAxis(Node node) =>
        ValueParser.Scalar(node, "by", errors) is { } axis
            ? ValueParser.Choice(axis, "by", RunColumns.OfCase, errors)
            : null;

    /// <summary>With two axes, the keys are values of the first, and <c>columns</c> lists the second's.</summary>
    private ValueSpec ReadByAxis(Mapping mapping, string?[] axes)
    {
        IEnumerable<(Scalar Key, Node Value)> entries = mapping.Without("by").Entries;
        if (axes is [{ } axis])
            return ToByAxis(mapping.Location, axis, entries.Select(entry => (entry.Key, Read(entry.Value))));

        IReadOnlyList<Node> columns = (mapping["columns"] as Sequence)?.Items ?? [];
        if (axes is [{ } rowAxis, { } columnAxis] && columns.Count > 0 && columns.All(column => column is Scalar))
        {
            List<(Scalar, ValueSpec)> rows = [];
            foreach ((Scalar key, Node row) in mapping.Without("by", "columns").Entries)
                rows.Add((key, ReadRow(row, columnAxis, [.. columns.Cast<Scalar>()])));
            return ToByAxis(mapping.Location, rowAxis, rows);
        }

        const string Usage = "'by' takes one axis, or two with a list 'columns' of the second one's values.";
        if (!axes.Contains(null))
            errors.Add(mapping.Location, Usage);
        return NoValues;
    }

    private ValuesByAxis ReadRow(Node row, string axis, Scalar[] columns)
    {
        int count = row.AsList.Count;
        if (count != columns.Length)
            errors.Add(row.Location, $"this row has {count} values for {columns.Length} columns. Give one for each.");
        return ToByAxis(columns[0].Location, axis, columns.Zip(row.AsList.Select(Read)));
    }

    private ValuesByAxis ToByAxis(Location location, string axis, IEnumerable<(Scalar Key, ValueSpec Value)> entries)
    {
        Dictionary<string, (string, ValueSpec)> choices = [];
        foreach ((Scalar key, ValueSpec value) in entries)
        {
            if (!choices.TryAdd(RunColumns.Canonical(axis, key.Text), (key.Text, value)))
                errors.Add(key.Location, $"{axis} '{key.Text}' is given twice. Keep one.");
        }

        return new(location, axis, choices);
    }
}
