using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Definitions;

/// <summary>Expands the degradation keys into every combination of their values.</summary>
internal sealed class ConditionReader(Problems problems, Action<string> notify)
{
    public List<Condition> Read(Fields definition)
    {
        if (definition["conditions"] is null)
            return Expand(definition, definition, "");
        List<Condition> conditions = [];
        foreach (
            Fields own in definition
                .Items("conditions")
                .Select(item => new Fields(item, Keys.NamedCondition, problems))
                .TakeWhile(_ => conditions.Count <= Definition.MaxCells)
        )
            conditions.AddRange(Expand(own, definition, own.Text("name") ?? ""));
        return conditions;
    }

    private List<Condition> Expand(Fields own, Fields shared, string name)
    {
        List<BlurSpec?> blurs = Axis("blur", Blur, null), assumed = Axis("assumed_blur", Blur, null);
        List<double> noises = Axis("noise", text => Condition.ParseShare("noise", text.Text), 0),
            grains = Axis("gaussian_noise", text => Condition.ParseShare("gaussian_noise", text.Text), 0);
        List<int> impulses = Choices("impulses", Condition.ImpulseNames),
            boundaries = Choices("boundary", Condition.BoundaryNames),
            rounding = Choices("quantize", ["true", "false"]);
        double count =
            (double)blurs.Count * assumed.Count * noises.Count * grains.Count * impulses.Count * boundaries.Count * rounding.Count;
        if (!Definition.IsWithinLimit(count, own.Place, problems))
            return [];
        return
        [
            .. from blur in blurs
            from told in assumed
            from noise in noises
            from impulse in impulses
            from grain in grains
            from round in rounding
            from boundary in boundaries
            select new Condition(
                name,
                blur ?? new("none", Kernels.None),
                told,
                noise,
                (Impulses)impulse,
                grain,
                round == 0,
                (Boundary)boundary
            ),
        ];

        List<int> Choices(string key, string[] choices) =>
            Axis(key, text => Array.IndexOf(choices, Values.Choice(text, key, choices, problems) ?? choices[0]), 0);

        List<T> Axis<T>(string key, Func<Scalar, T> read, T absent) =>
            (own[key] ?? shared[key]) is { } node
                ?
                [
                    .. Values
                        .Sweep(node, key, problems)
                        .SelectMany(text => problems.Try<T[]>(text.Place, () => [read(text)]) ?? [])
                        .DistinctBy(value => (value as BlurSpec)?.Name ?? (object?)value),
                ]
                : [absent];
    }

    private BlurSpec? Blur(Scalar spec) => BlurSpec.Parse(spec.Text.Replace('\\', '/'), spec.Place.Folder, notify);
}
