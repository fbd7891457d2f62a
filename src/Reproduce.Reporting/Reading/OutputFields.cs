using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Reading;

/// <summary>The keys of one table, figure or claim. Whatever matches or changes nothing gets a notice.</summary>
internal sealed class OutputFields
{
    public OutputFields(Node node, IReadOnlyList<Key> keys, Vocabulary vocabulary)
    {
        Vocabulary = vocabulary;
        Fields = new(node, keys, vocabulary.Problems);
        Where = ReadWhere();
        Kept = vocabulary.Planned?.Where(Where) is { Rows.Count: > 0 } kept ? kept : null;
    }

    public Vocabulary Vocabulary { get; }

    public Fields Fields { get; }

    public Filter Where { get; }

    /// <summary>The planned rows that <c>where</c> keeps. Null if there are none, or they are not known.</summary>
    public Results? Kept { get; }

    public string FileName() => Fields.Scalar("name") is { } name ? Vocabulary.FileName(name) : "";

    public bool Flag(string key) => Fields.Choice(key, ["true", "false"]) == "true";

    public void Notice(string key, string message) => Vocabulary.Notice(PlaceOf(key), message);

    public void Problem(string key, string message) => Vocabulary.Problems.Add(PlaceOf(key), message);

    /// <summary>The value of a key that takes one, which may stand in brackets.</summary>
    public Scalar? One(string key)
    {
        // Definitions with a list under a claim's key have always run, on its first value.
        Action<string, string> complain = key is "x" or "y" ? Problem : Notice;
        if (Fields[key] is not null && Fields.Items(key).Count != 1)
            complain(key, $"'{key}' takes one value here.");
        return Fields.Scalars(key) is [var first, ..] ? first : null;
    }

    public string? Choice(string key, params string[] choices) =>
        One(key) is { } word ? Values.Choice(word, key, choices, Vocabulary.Problems) : null;

    public string Axis(string key) => One(key) is { } word ? Vocabulary.Axis(word, key) : "";

    public string[] AxisList(string key) =>
        [.. Fields.Scalars(key).Select(word => Vocabulary.Axis(word, key)).Distinct()];

    /// <summary>Axes that are there to split the rows, such as those of <c>series</c>.</summary>
    public string[] Splitting(string key)
    {
        string[] axes = AxisList(key);
        foreach (string axis in axes.Where(axis => Kept is not null && !Axes.Varies(Kept.Rows, axis)))
            Notice(key, $"'{key}: {axis}' splits nothing, because {axis} has only one value here.");
        return axes;
    }

    /// <summary>The axes to average. One that is also among the <paramref name="shown"/> is not averaged.</summary>
    public string[] MeanOver(params IReadOnlyList<string> shown)
    {
        string[] axes = CaseAxes("mean_over");
        foreach (string axis in axes)
        {
            if (shown.Contains(axis))
                Notice("mean_over", $"'mean_over: {axis}' averages nothing, because each {axis} is shown apart.");
            else if (Kept is not null && !Axes.Varies(Kept.Rows, axis))
                Notice("mean_over", $"'mean_over: {axis}' averages nothing, because it has only one value here.");
        }

        return axes;
    }

    public string[] CaseAxes(string key)
    {
        IEnumerable<string?> axes = Fields.Scalars(key)
            .Select(word => Values.Choice(word, key, [.. Vocabulary.CaseAxes], Vocabulary.Problems));
        return [.. axes.OfType<string>().Distinct()];
    }

    public Measure Measure(string key) => Fields.Scalar(key) is { } word ? Vocabulary.Measure(word, key) : Psnr.Measure;

    public Measure[] MeasureList(string key) =>
        [.. Fields.Scalars(key).Select(word => Vocabulary.Measure(word, key)).Distinct()];

    public string[] MethodList(string key, params IReadOnlyList<string> alsoAllowed)
    {
        List<string> names = [];
        foreach (Scalar name in Fields.Scalars(key))
        {
            names.Add(Vocabulary.Method(name, alsoAllowed));
            bool IsIn(Results? rows) => rows is not null && rows.Rows.Any(row => row.Method.IsCalled(name.Text));
            if (Kept is not null && IsIn(Vocabulary.Planned) && !IsIn(Kept))
                Vocabulary.Notice(name.Place, $"'{key}' names '{name.Text}', but 'where' keeps none of its rows.");
        }

        return [.. names];
    }

    private Place PlaceOf(string key) => Fields[key]?.Place ?? Fields.Place;

    private Filter ReadWhere()
    {
        List<(string, string[])> allowed = [];
        foreach ((Scalar key, List<Scalar> values) in Vocabulary.Conditions(Fields["where"]))
        {
            string axis = Vocabulary.Axis(key, "where");
            allowed.Add((axis, [.. values.Select(value => Columns.Canonical(axis, value.Text))]));
            ReportUnmatched(key.Place, axis, values);
        }

        return new(allowed);
    }

    private void ReportUnmatched(Place place, string axis, List<Scalar> values)
    {
        // What a search will find is not known before it has run.
        if (Vocabulary.Planned is not { Rows: var rows } || rows.Any(row => row.IsTuned(axis)))
            return;
        Row[] distinct = [.. Group.By(rows, axis).Select(group => group.First)];
        string[] unmatched =
        [
            .. values.Select(value => value.Text)
                .Where(value => !distinct.Any(row => Axes.Has(row, axis, Columns.Canonical(axis, value)))),
        ];
        if (unmatched.Length == 0)
            return;
        string Written(Row row) => axis == Axes.Method ? row.Method.Label : Axes.Value(row, axis);
        IEnumerable<string> present = distinct.Select(Written);
        string asked = string.Join(", ", unmatched.Take(10).Select(value => $"'{value}'"));
        string found = string.Join(", ", present.Distinct().Take(20).Select(value => $"'{value}'"));
        Vocabulary.Notice(place, $"'where' asks for {axis} {asked}, which matches no row. The rows have {found}.");
    }
}
