using Reproduce.Imaging.Degrading;
using Reproduce.Imaging.Psf;

namespace Reproduce.Experiments.Definitions;

/// <summary>
/// Expands a definition's degradation keys into one condition for each combination of values. The function
/// <c>kernels</c> gives the dataset kernels that a blur names, or null.
/// </summary>
internal sealed class ConditionReader(InputErrors errors, Action<string> notify, Func<Scalar, List<BlurSpec>?> kernels)
{
    public List<Condition> Read(Fields definition)
    {
        if (definition["conditions"] is null)
            return Expand(definition, definition, "");

        IReadOnlyList<Node> items = definition.Items("conditions");
        List<Fields> named = [.. items.Select(item => new Fields(item, DefinitionKeys.Condition, errors))];
        foreach (string key in DefinitionKeys.Degradation.Select(key => key.Name))
        {
            if (definition[key] is { } shared && named.TrueForAll(own => own[key] is not null))
                notify($"{shared.Location}: every condition has its own '{key}', so this one changes nothing.");
        }

        List<Condition> conditions = [];
        foreach (Fields own in named.TakeWhile(_ => conditions.Count <= Definition.MaxCells))
            conditions.AddRange(Expand(own, definition, own.Text("name") ?? ""));
        return [.. conditions.DistinctBy(condition => condition.Values)];
    }

    private List<Condition> Expand(Fields own, Fields shared, string name)
    {
        Node? ValueOf(string key) => own[key] ?? shared[key];
        List<BlurSpec> blurs = ValueOf("blur") is { } blur ? ReadBlurs(blur, "blur") : [new("none", Kernels.None)];
        List<BlurSpec?> assumed = ValueOf("assumed_blur") is { } given ? [.. ReadBlurs(given, "assumed_blur")] : [null];
        List<(string Name, List<string> Values)> axes = [];
        foreach (DegradationSetting setting in Degradation.Settings)
            axes.Add((setting.Name, ValueOf(setting.Name) is { } node ? ReadValues(setting, node) : [setting.Default]));

        double count = axes.Aggregate((double)blurs.Count * assumed.Count, (total, axis) => total * axis.Values.Count);
        if (!Definition.IsWithinLimit(count, own.Location, errors))
            return [];
        List<NamedValues> combinations = [.. Combinations.Of(axes).Select(values => new NamedValues(values))];
        return
        [
            .. from trueBlur in blurs
               from assumedBlur in assumed
               from settings in combinations
               select new Condition(name, trueBlur, assumedBlur, settings),
        ];
    }

    private List<string> ReadValues(DegradationSetting setting, Node node)
    {
        string? Read(Scalar text) =>
            setting.Choices.Count > 0
                ? ValueParser.Choice(text, setting.Name, setting.Choices, errors)
                : errors.Try(text.Location, () => Numbers.Format(setting.ParseNumber(text.Text)));
        return [.. ValueParser.Sweep(node, setting.Name, errors, notify).Select(Read).OfType<string>().Distinct()];
    }

    private List<BlurSpec> ReadBlurs(Node node, string key)
    {
        List<BlurSpec> blurs = [];
        foreach (Scalar spec in ValueParser.Sweep(node, key, errors))
        {
            string text = spec.Text.Replace('\\', '/');
            List<BlurSpec> Parse() => kernels(spec) ?? BlurSpec.ParseAll(text, spec.Location.Folder, notify);
            if (!Condition.AsksForEstimate(text, spec.Location.Folder))
                blurs.AddRange(errors.Try(spec.Location, Parse) ?? []);
            else if (key == "assumed_blur")
                blurs.Add(Condition.Estimated);
            else
                errors.Add(spec.Location, "'blur' is the true blur. To have it estimated, write 'assumed_blur: auto'.");
        }

        return [.. blurs.DistinctBy(blur => blur.Name)];
    }
}
