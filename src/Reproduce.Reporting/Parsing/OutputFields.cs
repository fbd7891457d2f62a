using Reproduce.Experiments.Definitions;

namespace Reproduce.Reporting.Parsing;

/// <summary>Reads the keys of one table, figure or claim, with a notice for each that has no effect.</summary>
internal sealed class OutputFields
{
    public OutputFields(Node node, IReadOnlyList<KeySpec> keys, OutputContext context)
    {
        Context = context;
        Fields = new(node, keys, context.Errors);
        Where = ReadWhere();
        Selected = context.Planned?.Where(Where) is { Rows.Count: > 0 } selected ? selected : null;
    }

    public OutputContext Context { get; }

    public Fields Fields { get; }

    public RowFilter Where { get; }

    /// <summary>The planned rows that <c>where</c> selects. Null if there are none, or the plan is unknown.</summary>
    public RowSelection? Selected { get; }

    public string FileName() => Fields.Scalar("name") is { } name ? Context.FileName(name) : "";

    public bool Flag(string key) => Fields.Choice(key, ["true", "false"]) == "true";

    public void Notice(string key, string message) => Context.Notice(LocationOf(key), message);

    public void Error(string key, string message) => Context.Errors.Add(LocationOf(key), message);

    public string? Choice(string key, params string[] choices) =>
        SingleValue(key) is { } name ? ValueParser.Choice(name, key, choices, Context.Errors) : null;

    public string Axis(string key) => SingleValue(key) is { } name ? Context.Axis(name, key) : "";

    public string[] AxisList(string key) =>
        [.. Fields.Scalars(key).Select(name => Context.Axis(name, key)).Distinct()];

    /// <summary>The axes under a key that splits the rows, such as <c>series</c>.</summary>
    public string[] GroupingAxes(string key)
    {
        string[] axes = AxisList(key);
        foreach (string axis in axes.Where(axis => Selected is not null && !Axes.Varies(Selected.Rows, axis)))
            Notice(key, $"'{key}: {axis}' splits nothing, because {axis} has only one value here.");
        return axes;
    }

    /// <summary>The axes to average. One that is also among the <paramref name="shown"/> is not averaged.</summary>
    public string[] MeanOver(params IReadOnlyList<string> shown)
    {
        const string Hint = "To average those too, list them as well.";
        string[] axes = CaseAxes("mean_over");
        if (axes.Length == 0)
            return axes;
        IReadOnlyList<string>? averaged = Selected is null ? null : new AxisLayout(Selected, shown, axes).AveragedAxes;
        foreach (string axis in axes)
        {
            if (shown.Contains(axis))
                Notice("mean_over", $"'mean_over: {axis}' averages nothing, because each {axis} is shown apart.");
            else if (Selected is not null && !Axes.Varies(Selected.Rows, axis))
                Notice("mean_over", $"'mean_over: {axis}' averages nothing, because it has only one value here.");
            else if (averaged?.Contains(axis) == false)
                Notice("mean_over", $"'mean_over: {axis}' averages nothing, because other axes change with it. {Hint}");
        }

        return axes;
    }

    public string[] CaseAxes(string key)
    {
        IEnumerable<string?> axes = Fields.Scalars(key)
            .Select(name => ValueParser.Choice(name, key, [.. Context.CaseAxes], Context.Errors));
        return [.. axes.OfType<string>().Distinct()];
    }

    public Measure Measure(string key) => Fields.Scalar(key) is { } name ? Context.Measure(name, key) : Measures.Psnr;

    public Measure[] MeasureList(string key) =>
        [.. Fields.Scalars(key).Select(name => Context.Measure(name, key)).Distinct()];

    public string[] MethodList(string key, params IReadOnlyList<string> alsoAllowed)
    {
        List<string> names = [];
        foreach (Scalar name in Fields.Scalars(key))
        {
            names.Add(Context.Method(name, alsoAllowed));
            bool IsIn(RowSelection? rows) => rows is not null && rows.Rows.Any(row => row.Method.IsCalled(name.Text));
            if (Selected is not null && IsIn(Context.Planned) && !IsIn(Selected))
                Context.Notice(name.Location, $"'{key}' names '{name.Text}', but 'where' keeps none of its rows.");
        }

        return [.. names];
    }

    private Location LocationOf(string key) => Fields[key]?.Location ?? Fields.Location;

    /// <summary>The value of a key that takes only one. It may be written as a list of one.</summary>
    private Scalar? SingleValue(string key)
    {
        // For compatibility a longer list under a claim's key is only a notice, and its first value is used.
        Action<string, string> report = key is "x" or "y" ? Error : Notice;
        if (Fields[key] is not null && Fields.Items(key).Count != 1)
            report(key, $"'{key}' takes one value here.");
        return Fields.Scalars(key) is [var first, ..] ? first : null;
    }

    private RowFilter ReadWhere()
    {
        List<(string, string[])> allowed = [];
        foreach ((Scalar key, List<Scalar> values) in Context.Conditions(Fields["where"]))
        {
            string axis = Context.Axis(key, "where");
            allowed.Add((axis, [.. values.Select(value => RunColumns.Canonical(axis, value.Text))]));
            ReportUnmatched(key.Location, axis, values);
        }

        return new(allowed);
    }

    private void ReportUnmatched(Location location, string axis, List<Scalar> values)
    {
        // A tuned parameter's value is unknown until the search has run.
        if (Context.Planned is not { Rows: var rows } || rows.Any(row => row.IsTuned(axis)))
            return;
        Row[] distinct = [.. RowGroup.By(rows, axis).Select(group => group.First)];
        string[] unmatched =
        [
            .. values.Select(value => value.Text)
                .Where(value => !distinct.Any(row => Axes.Matches(row, axis, RunColumns.Canonical(axis, value)))),
        ];
        if (unmatched.Length == 0)
            return;
        string Written(Row row) => axis == Axes.Method ? row.Method.Label : Axes.Value(row, axis);
        IEnumerable<string> present = distinct.Select(Written);
        string requested = string.Join(", ", unmatched.Take(10).Select(value => $"'{value}'"));
        string found = string.Join(", ", present.Distinct().Take(20).Select(value => $"'{value}'"));
        Context.Notice(location, $"'where' asks for {axis} {requested}, which matches no row. The rows have {found}.");
    }
}
