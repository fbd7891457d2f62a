using Reproduce.Experiments.Adapters;
using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Psf;
using Reproduce.Imaging.Scaling;

namespace Reproduce.Experiments.Definitions;

/// <summary>Turns a YAML document into a definition. Errors are collected, and reading goes on.</summary>
internal sealed class DefinitionReader(InputErrors errors, Action<string> notify)
{
    /// <summary>The keys that say what to make of the results, which are allowed here and read elsewhere.</summary>
    public IReadOnlyList<KeySpec> OutputKeys { get; init; } = [];

    /// <summary>Gives the kernels that a blur names, if it names a dataset's.</summary>
    public Func<Document, Scalar, List<BlurSpec>?> FindKernels { get; init; } = (_, _) => null;

    public Definition Read(Document document, UserCode userCode)
    {
        Fields fields = FieldsOf(document);
        foreach (string notice in document.Notices)
            notify(notice);
        var programs = new ProgramReader(userCode, errors, notify);
        var methodReader = new MethodReader(programs, errors, notify);
        List<Node> entries = Document.MethodsOf(document.Root);
        List<MethodEntry> methods = [.. entries.Select(methodReader.Read).OfType<MethodEntry>()];

        var metricReader = new MetricReader(programs, methods, errors, notify);
        List<Metric> listed = metricReader.ReadListed(fields.Items("metrics"));
        Definition definition = Inputs(document, fields) with
        {
            Methods = methods,
            Metrics = metricReader.WithRequired(listed),
            ListedMetrics = [.. listed.Select(metric => metric.Name)],
            History = HistoryShownBy([.. fields.Items("figures").OfType<Mapping>()]),
        };
        RequireUnusedWhereShadowed(definition);
        return definition;
    }

    /// <summary>Reads the images and their degradation, and ignores the methods.</summary>
    public Definition ReadInputs(Document document) => Inputs(document, FieldsOf(document));

    private static HistoryLevel HistoryShownBy(List<Mapping> figures)
    {
        if (figures.Exists(figure => figure.TextOf("y") == "objective"))
            return HistoryLevel.Objective;
        return figures.Exists(figure => figure.TextOf("kind")?.ToLowerInvariant() == "convergence")
            ? HistoryLevel.Scores
            : HistoryLevel.None;
    }

    private Fields FieldsOf(Document document)
    {
        var fields = new Fields(document.Root, [.. DefinitionKeys.TopLevel, .. OutputKeys], errors);
        fields.RequireVersion(Definition.Version);
        foreach (string key in (string[])["images", "methods", "conditions"])
        {
            if (fields[key] is Sequence empty && empty.Items.All(item => item is Scalar { Text: "" }))
                errors.Add(empty.Location, $"'{key}' is an empty list. Give at least one.");
        }

        return fields;
    }

    private Definition Inputs(Document document, Fields fields)
    {
        // Other readers take these as text, so anything else is refused here.
        fields.Text("title");
        fields.Text("description");
        fields.Text("dataset");

        Scalar? range = fields.Scalar("range");
        RangeOption? chosen = range is null ? null : errors.Try(range.Location, () => RangeOption.Parse(range.Text));
        return new()
        {
            Document = document,
            Images = fields.Scalars("images"),
            Range = chosen ?? RangeOption.Auto,
            Conditions = new ConditionReader(errors, notify, blur => FindKernels(document, blur)).Read(fields),
            Seeds = fields["seeds"] is { } seeds ? Seeds(seeds) : [1],
        };
    }

    private List<int> Seeds(Node node)
    {
        int Read(Scalar seed) => (int)(ValueParser.Number(seed, "seeds", errors, 0, int.MaxValue, integer: true) ?? 1);
        return [.. ValueParser.Sweep(node, "seeds", errors, notify).Select(Read).Distinct()];
    }

    /// <summary>A parameter named like a degradation setting takes its column, so that must be unused.</summary>
    private void RequireUnusedWhereShadowed(Definition definition)
    {
        foreach (DegradationSetting setting in Degradation.Settings)
        {
            bool isUsed = definition.Conditions.Any(condition => condition.Values[setting.Name] != setting.Default);
            string error = $"'{setting.Name}' is both a key here and a parameter. Rename the parameter.";
            foreach (MethodEntry entry in definition.Methods.Where(entry => isUsed && entry.Has(setting.Name)))
                errors.Add(entry.Location, error);
        }
    }
}
