using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Tuning;

namespace Reproduce.Experiments.Planning;

/// <summary>Lists the cells of one definition.</summary>
internal sealed class CellExpander(
    Definition definition,
    TrainingSets training,
    InputErrors errors,
    Action<string> notify
)
{
    public List<Cell> Expand(IReadOnlyList<TestImage> images)
    {
        // Count first, so that an enormous sweep is refused before it takes any memory.
        Location location = definition.Document.Root.Location;
        double cases = (double)Math.Max(1, images.Count) * definition.Conditions.Count * definition.Seeds.Count;
        double settings = definition.Methods.Sum(method => Count(method.Values.Select(value => value.Spec)));
        if (!Definition.IsWithinLimit(cases * Math.Max(1, settings), location, errors))
            return [];

        List<Input> inputs = InputsOf(definition, images);
        List<(Input Input, MethodEntry Method, ValueSpec?[] Specs)> sweeps =
        [
            .. from input in inputs
               from method in definition.Methods
               select (input, method, SpecsFor(input, method)),
        ];
        if (!Definition.IsWithinLimit(sweeps.Sum(sweep => Count(sweep.Specs)), location, errors) || errors.Count > 0)
            return [];

        foreach ((_, ValueSpec spec) in definition.Methods.SelectMany(method => method.Values))
            spec.ReportUnusedKeys(inputs.Select(AxesOf), notify, IsChangedBySet);
        IEnumerable<Cell> cells = sweeps.SelectMany(sweep => Cells(sweep.Input, sweep.Method, sweep.Specs));
        static object Identity(Cell cell) =>
            (cell.Input.Case, cell.Method.Label, cell.Method.Adapter.CodeHash, TextsOf(cell), cell.Search?.Recorded);
        return [.. cells.GroupBy(Identity).Select(FirstOf)];
    }

    public static List<Input> InputsOf(Definition definition, IReadOnlyList<TestImage> images) =>
    [
        .. from image in images
           from condition in definition.Conditions
           from seed in definition.Seeds
           select new Input(image, condition, seed),
    ];

    private static double Count(IEnumerable<ValueSpec?> specs) =>
        specs.Aggregate(1.0, (product, spec) => product * ((spec as ListedValues)?.Values.Count ?? 1));

    private static Func<string, string> AxesOf(Input input) => axis => input.Case[axis]!;

    private static NamedValues TextsOf(Cell cell) =>
        new(cell.Parameters.Select(parameter => (parameter.Key, parameter.Value.Text)));

    /// <summary>Of cells that would have the same row, one is kept. They may differ in the type of a value.</summary>
    private Cell FirstOf(IEnumerable<Cell> sameRow)
    {
        Cell first = sameRow.First();
        foreach (Cell other in sameRow.Where(cell => cell.Key != first.Key))
        {
            notify($"{other.Method.Location}: a setting of this entry is left out, since its row would read like one "
                + $"of the entry at {first.Method.Location}. Give each a 'label' of its own.");
        }

        return first;
    }

    private ValueSpec?[] SpecsFor(Input input, MethodEntry method) =>
        [.. method.Values.Select(value => value.Spec.Resolve(AxesOf(input), errors))];

    private bool IsChangedBySet(string axis)
    {
        string key = axis is "image" or "seed" or "condition" ? axis + "s" : axis;
        return definition.Document.Root[key]?.Location.Line == 0;
    }

    private IEnumerable<Cell> Cells(Input input, MethodEntry method, ValueSpec?[] specs)
    {
        List<(string, List<ParameterValue>)> axes = [];
        foreach (((string parameter, _), ValueSpec? spec) in method.Values.Zip(specs))
        {
            if (spec is ListedValues listed)
                axes.Add((parameter, [.. listed.Values]));
        }

        SearchPlan? search = SearchOf([.. specs.OfType<TuningSpec>()]);
        string[] written = [.. method.Values.Select(value => value.Parameter)];
        Parameter[] others = [.. method.Adapter.Parameters.ExceptBy(written, parameter => parameter.Name)];
        foreach ((string Name, ParameterValue Value)[] combination in Combinations.Of(axes))
        {
            Dictionary<string, ParameterValue> parameters = combination.ToDictionary();
            foreach (Parameter other in others)
                parameters[other.Name] = new(other.Default);
            yield return new(input, method, parameters, search, definition.Metrics)
            {
                History = definition.History,
            };
        }
    }

    /// <summary>All tuned parameters of an entry share one search, so their search options must agree.</summary>
    private SearchPlan? SearchOf(List<TuningSpec> tuned)
    {
        if (tuned.Count == 0)
            return null;

        string[] metrics = [.. tuned.Select(spec => spec.Metric?.Text.ToLowerInvariant()).OfType<string>().Distinct()];
        var trained = tuned.Where(spec => spec.TrainingImages.Count > 0).DistinctBy(TrainingSets.NameOf).ToList();
        if (metrics.Length > 1 || trained.Count > 1)
        {
            const string Advice = "Give them the same 'for' and 'on', or write these once.";
            errors.Add(tuned[^1].Location, $"the tuned parameters of an entry are searched together. {Advice}");
        }

        int budget = tuned.Sum(range => range.Evaluations ?? 0);
        int defaultBudget = tuned.Count == 1 ? SearchPlan.DefaultBudget : SearchPlan.DefaultJointBudget * tuned.Count;
        if (tuned.Exists(range => range.Range.Grid.Count > 0))
            defaultBudget = GridSize(tuned);
        else if (budget > 0)
            WarnOfSmallBudget(tuned, budget);
        string objective = metrics.FirstOrDefault("psnr");
        return new(
            [.. tuned.Select(range => range.Range).OrderBy(range => range.Parameter, StringComparer.Ordinal)],
            budget > 0 ? budget : defaultBudget,
            definition.Metrics.First(metric => metric.Name.Equals(objective, StringComparison.OrdinalIgnoreCase)),
            trained.Count > 0 ? training.Of(trained[0]) : [],
            trained.Count > 0 ? TrainingSets.NameOf(trained[0]) : ""
        );
    }

    private void WarnOfSmallBudget(List<TuningSpec> tuned, int budget)
    {
        int needed = TrustRegionSearch.ProbeCount(tuned.Count);
        if (budget >= needed)
            return;

        // After the centre, the search tries two settings for each parameter, in the order of their names.
        IEnumerable<string> names = tuned.Select(spec => $"'{spec.Range.Parameter}'").Order(StringComparer.Ordinal);
        string[] unvaried = [.. names.Skip(budget / 2)];
        string effect = unvaried.Length > 0
            ? $"{string.Join(" and ", unvaried)} may never vary"
            : $"{names.Last()} is tried on one side only";
        notify($"{tuned[0].Location}: with {budget} evaluations for {tuned.Count} parameters, {effect}. "
            + $"It takes {needed} just to try each on both sides, so raise 'evaluations' or leave it out.");
    }

    private int GridSize(List<TuningSpec> tuned)
    {
        double size = tuned.Aggregate(1.0, (product, range) => product * range.Range.Grid.Count);
        if (size == 0)
            errors.Add(tuned[^1].Location, "give all the tuned parameters of an entry a range, or all a list.");
        if (size > SearchReader.MaxEvaluations)
            errors.Add(tuned[^1].Location, $"a search may try {SearchReader.MaxEvaluations} settings. List fewer.");
        return (int)Math.Min(size, SearchReader.MaxEvaluations);
    }
}
