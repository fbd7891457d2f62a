using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Definitions;

/// <summary>Turns a document into a definition. What is wrong goes into the problems, and the rest is still read.</summary>
internal static class DefinitionReader
{
    /// <param name="document">The merged YAML.</param>
    /// <param name="loadsAssemblies">False for a dry run, which must not run anyone's code.</param>
    /// <param name="problems">Collects the errors.</param>
    /// <param name="notify">Told of what was read in a way the user should know.</param>
    public static Definition Read(Document document, bool loadsAssemblies, Problems problems, Action<string> notify)
    {
        var fields = new Fields(document.Root, Keys.Definition, problems);
        fields.RequireVersion(Definition.Version);
        foreach (string key in (string[])["images", "methods", "conditions"])
        {
            if (fields[key] is Sequence { Items: [] } empty)
                problems.Add(empty.Place, $"'{key}' is an empty list. Give at least one.");
        }

        var methodReader = new MethodReader(loadsAssemblies, problems, notify);
        List<MethodEntry?> entries = Document.MethodsOf(document.Root).ConvertAll(methodReader.Read);
        List<MethodEntry> methods = [.. entries.OfType<MethodEntry>()];
        var outputs = new OutputReader(
            methods,
            knowsAllMethods: methods.Count == entries.Count && methods.TrueForAll(method => method.IsLoaded),
            problems
        );
        return new()
        {
            Document = document,
            Title = fields.Text("title") ?? Path.GetFileNameWithoutExtension(document.Path),
            Description = fields.Text("description"),
            Dataset = fields.Scalar("dataset"),
            Images = fields.Scalars("images"),
            Range = (fields.Scalar("range") is { } range ? problems.Try(range.Place, () => RangeChoice.Parse(range.Text)) : null)
                ?? RangeChoice.Auto,
            Conditions = new ConditionReader(problems, notify).Read(fields),
            Seeds = fields["seeds"] is { } seeds
                ?
                [
                    .. Values
                        .Sweep(seeds, "seeds", problems)
                        .Select(seed => (int)(Values.Number(seed, "seeds", problems, 0, int.MaxValue, whole: true) ?? 1))
                        .Distinct(),
                ]
                : [1],
            Methods = methods,
            Baseline = fields.Scalar("baseline") is { } baseline ? outputs.Method(baseline) : null,
            Published = fields["published"] is { } published
                ? PublishedNumber.Read(new(published, Keys.Published, problems), problems, notify)
                : [],
            Tables = fields["tables"] is null ? null : [.. fields.Items("tables").Select(outputs.Table)],
            Figures = fields["figures"] is null ? null : [.. fields.Items("figures").Select(outputs.Figure).OfType<FigureSpec>()],
            Claims = [.. fields.Items("claims").Select(outputs.Claim).OfType<ClaimSpec>()],
        };
    }
}
