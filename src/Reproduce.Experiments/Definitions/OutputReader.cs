using System.Text.RegularExpressions;
using Reproduce.Experiments.Yaml;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads tables, figures and claims, and checks the axes and methods that they name.</summary>
/// <param name="methods">The definition's methods.</param>
/// <param name="knowsAllMethods">False when one could not be read, so that its parameters are not reported as unknown too.</param>
/// <param name="problems">Collects the errors.</param>
internal sealed partial class OutputReader(IReadOnlyList<MethodEntry> methods, bool knowsAllMethods, Problems problems)
{
    private readonly string[] axes =
    [
        .. Columns.OfCase,
        "source",
        "method",
        .. methods.SelectMany(entry => entry.Method.Parameters).Select(parameter => parameter.Name),
    ];
    private readonly HashSet<string> names = new(["runs", "ranking", "provenance"], StringComparer.OrdinalIgnoreCase);

    public static Filter ReadFilter(Node? node, Problems problems)
    {
        if (node is not (null or Mapping))
            problems.Add(node.Place, "'where' takes columns with values, such as {noise: 0.3}.");
        return new(
            ((node as Mapping)?.Entries ?? []).ToDictionary(
                entry => entry.Key.Text,
                entry => Values.Sweep(entry.Value, entry.Key.Text, problems).Select(value => Columns.Canonical(value.Text)).ToArray()
            )
        );
    }

    public TableSpec Table(Node node)
    {
        var fields = new Fields(node, OutputKeys.Table, problems);
        return new(FileName(fields), fields.Text("caption") ?? "")
        {
            Where = Where(fields),
            Rows = Axes(fields, "rows"),
            Columns = Axes(fields, "columns"),
            Values = Words(fields, "values", [.. Columns.Measures, .. axes.SkipWhile(axis => axis != "method").Skip(1)]),
            MeanOver = MeanOver(fields),
            Notes = [.. fields.Scalars("notes").Select(note => note.Text)],
        };
    }

    public FigureSpec? Figure(Node node)
    {
        if (OfKind(node, OutputKeys.Figures) is not var (kind, fields))
            return null;
        int[] zoom =
        [
            .. fields.Scalars("zoom").Select(number => (int)(Values.Number(number, "zoom", problems, 0, int.MaxValue, whole: true) ?? 1)),
        ];
        if (zoom is not ([] or [_, _, > 0, > 0]))
            problems.Add(fields["zoom"]!.Place, "'zoom' is [x, y, width, height] in pixels.");
        foreach (
            string key in ((string[])["x", "y"]).Where(key =>
                fields.Items(key).Count != 1 && fields[key] is not null && (key, kind) != ("y", "curves")
            )
        )
            problems.Add(fields[key]!.Place, $"'{key}' takes one value here.");
        return new(kind, FileName(fields), fields.Text("caption") ?? "")
        {
            Where = Where(fields),
            X = Words(fields, "x", kind == "convergence" ? ["iteration", "seconds"] : axes).FirstOrDefault(),
            Y = Words(
                fields,
                "y",
                kind switch
                {
                    "convergence" => ["re", "psnr"],
                    "heatmap" => axes,
                    _ => Columns.Measures,
                }
            ),
            Value = fields.Choice("value", Columns.Measures) ?? "psnr",
            Series = Axes(fields, "series"),
            Panels = Axes(fields, "panels"),
            MeanOver = MeanOver(fields),
            Across = fields.Whole("across", 1, 8),
            Show =
            [
                .. fields
                    .Scalars("show")
                    .Select(item =>
                        item.Text is "original" or "blurred" or "observed" ? item.Text : Method(item, "original", "blurred", "observed")
                    ),
            ],
            Zoom = zoom,
            Exponents = [.. fields.Scalars("p").Select(p => Values.Number(p, "p", problems, 0.1, 10) ?? 1)],
        };
    }

    public ClaimSpec? Claim(Node node)
    {
        if (OfKind(node, OutputKeys.Claims) is not var (kind, fields))
            return null;
        (string text, Filter where) = (fields.Text("text") ?? "", Where(fields));
        string subject = fields.Scalar("method") is { } method ? Method(method) : "",
            axis = Axes(fields, kind == "optimum" ? "parameter" : "along").FirstOrDefault("");
        string[] rivals = [.. fields.Scalars("against").Select(rival => Method(rival))];
        return kind switch
        {
            "optimum" => fields["chosen"] is { } chosen
                ? new OptimumClaim(
                    text,
                    where,
                    axis,
                    new ValueReader(Parameter.Free("chosen"), problems).Read(chosen),
                    fields.Number("within", 0) ?? 0
                )
                : null,
            "beats" => new BeatsClaim(
                text,
                where,
                subject,
                rivals,
                fields.Choice("value", Columns.Measures) ?? "psnr",
                fields.Number("within", 0)
            ),
            "lead-grows" => new LeadGrowsClaim(text, where, subject, rivals, axis),
            _ => new UntestableClaim(text, fields.Text("because") ?? ""),
        };
    }

    /// <summary>A method's name or label. A built-in one may be absent, as after <c>--set methods=…</c>; then it just has no rows.</summary>
    public string Method(Scalar name, params string[] alsoAllowed)
    {
        if (knowsAllMethods && !methods.Any(method => method.IsCalled(name.Text)) && BuiltInMethods.Find(name.Text) is null)
            problems.Add(
                name.Place,
                $"no method is called '{name.Text}'. {Suggestion.For(name.Text, [.. alsoAllowed, .. methods.SelectMany(method => (string[])[method.Name, method.Label])])}"
            );
        return name.Text;
    }

    [GeneratedRegex(@"^\w[\w .+-]{0,99}\z")]
    private static partial Regex PlainName();

    private (string Kind, Fields Fields)? OfKind(Node node, IReadOnlyDictionary<string, IReadOnlyList<Key>> kinds)
    {
        if ((node as Mapping)?["kind"] is not Scalar written)
        {
            problems.Add(node.Place, $"'kind' is missing. Choose from: {string.Join(", ", kinds.Keys)}.");
            return null;
        }

        return Values.Choice(written, "kind", [.. kinds.Keys], problems) is { } kind
            ? (kind, new Fields(node, kinds[kind], problems))
            : null;
    }

    private string FileName(Fields fields)
    {
        if (fields.Scalar("name") is not { } name)
            return "";
        if (!PlainName().IsMatch(name.Text))
            problems.Add(
                name.Place,
                $"'{name.Text}' becomes a file name in the experiment's folder. Use letters, digits, dots and hyphens."
            );
        else if (!names.Add(name.Text))
            problems.Add(name.Place, $"another output is already called '{name.Text}'. Choose a different name.");
        return name.Text;
    }

    private Filter Where(Fields fields)
    {
        foreach ((Scalar key, _) in (fields["where"] as Mapping)?.Entries ?? [])
            Check(key, "where", axes);
        return ReadFilter(fields["where"], problems);
    }

    private string[] Axes(Fields fields, string key) => Words(fields, key, axes);

    private string[] MeanOver(Fields fields) => Words(fields, "mean_over", Columns.OfCase);

    private string[] Words(Fields fields, string key, IReadOnlyList<string> known) =>
        [.. fields.Scalars(key).Select(word => Check(word, key, known)).Distinct()];

    private string Check(Scalar word, string key, IReadOnlyList<string> known)
    {
        bool isParameter =
            (known.Contains("method") || key == "values")
            && (
                !knowsAllMethods || BuiltInMethods.All.Any(method => method.Method.Parameters.Any(parameter => parameter.Name == word.Text))
            );
        return known.Contains(word.Text) || isParameter ? word.Text : Values.Choice(word, key, known, problems) ?? word.Text;
    }
}
