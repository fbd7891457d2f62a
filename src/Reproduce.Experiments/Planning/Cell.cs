using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Tuning;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Experiments.Planning;

/// <summary>One input, one method and one choice of parameters: a row of <c>runs.csv</c> before it is solved.</summary>
/// <param name="Input">The image, its degradation and the seed.</param>
/// <param name="Method">The entry under <c>methods</c>.</param>
/// <param name="Parameters">All but the tuned ones, defaults included.</param>
/// <param name="Search">How the tuned ones are chosen, if there are any.</param>
/// <param name="Metrics">The metrics that score the result.</param>
internal sealed record Cell(
    Input Input,
    MethodEntry Method,
    ParameterValues Parameters,
    SearchPlan? Search,
    IReadOnlyList<Metric> Metrics
)
{
    /// <summary>
    /// Identifies the work: equal for identical cells in any experiment and on any node. It is not a key of the store,
    /// which holds single solves.
    /// </summary>
    public string Key { get; } = Hashes.Of(
        Input.ContentHash,
        Method.Adapter.DependsOnInputName ? Input.Case.ToString() : "",
        HashOf(Method, Parameters, Search),
        Hashes.Of(Metrics.Select(metric => metric.Identity).Order(StringComparer.Ordinal))
    );

    /// <inheritdoc cref="Definition.History"/>
    public HistoryLevel History { get; init; }

    /// <summary>The labels of all equal cells in the run. A <c>--recompute</c> of any of them applies.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [Method.Label];

    /// <summary>Whether this is one of the solves of a tuned cell. See <see cref="Trial"/>.</summary>
    public bool IsTrial { get; private init; }

    /// <summary>Equal for cells that share a search on training images, which belong in the same shard.</summary>
    public string ShardingKey =>
        Search is { Training.Count: > 0 }
            ? Hashes.Of(Input.Condition.ContentHash, HashOf(Method, Parameters, Search))
            : Key;

    /// <summary>Estimated relative time, for ordering, sharding and the time remaining.</summary>
    public double Cost => CostOfOneSolve * (Search?.Budget ?? 1);

    public double CostOfOneSolve =>
        Method.Adapter.CostUnder(Input.Condition.Blur.Kernel) * Input.Image.Rows * Input.Image.Columns;

    /// <summary>A parameter as the definition asks for it: its value, the range to tune, or nothing.</summary>
    public string Requested(string parameter)
    {
        if (Search?.Ranges.FirstOrDefault(range => range.Parameter == parameter) is { } tuned)
            return $"tune[{Numbers.Format(tuned.Low)}, {Numbers.Format(tuned.High)}]";
        return Parameters.GetValueOrDefault(parameter)?.Text ?? "";
    }

    /// <summary>The arguments of the method: the parameters, and the settings that it is <c>given</c>.</summary>
    public Dictionary<string, ParameterValue> Arguments()
    {
        Dictionary<string, ParameterValue> arguments = new(Parameters);
        foreach (DegradationSetting setting in Degradation.Settings.Where(known => Method.Given.Contains(known.Name)))
        {
            ParameterType ofChoice = setting.IsFlag ? ParameterType.Flag : ParameterType.Text;
            ParameterType type = setting.Choices.Count == 0 ? ParameterType.Real : ofChoice;
            arguments[setting.Name] = new(Input.Degradation[setting], type);
        }

        if (Method.Given.Contains(MethodKeys.Mask))
            arguments[MethodKeys.Mask] = ParameterValue.Mask;
        return arguments;
    }

    /// <summary>
    /// The untuned cell at one point of this cell's search. Values are formatted as in a sweep, so that a search and a
    /// sweep share their solves.
    /// </summary>
    public Cell Trial(Input input, IEnumerable<double> point)
    {
        Dictionary<string, ParameterValue> parameters = new(Parameters);
        foreach ((SearchRange range, double value) in Search!.Ranges.Zip(point))
        {
            ParameterType number = range.IsInteger ? ParameterType.Whole : ParameterType.Real;
            ParameterType type = Method.Adapter.TakesTypedValues ? number : ParameterType.Text;
            parameters[range.Parameter] = new(Numbers.Format(value), type);
        }

        return new(input, Method, parameters, Search: null, Metrics)
        {
            History = History,
            Labels = Labels,
            IsTrial = true,
        };
    }

    /// <summary>The inputs that the search is scored on. A training image always has seed 1.</summary>
    public List<Input> SearchInputs() =>
        Search is { Training: [_, ..] training }
            ? [.. training.Select(image => new Input(image, Input.Condition, seed: 1))]
            : [Input];

    public override string ToString()
    {
        var written = new NamedValues(Method.Values.Select(value => (value.Parameter, Requested(value.Parameter))));
        return $"{Input.Case} {Method.Name} {written}".TrimEnd();
    }

    private static string HashOf(MethodEntry method, ParameterValues parameters, SearchPlan? search) =>
        Hashes.Of(
            method.Adapter.CodeHash,
            method.Adapter.Folder,
            string.Join(' ', method.Given),
            ParameterValue.HashOf(parameters),
            search?.Identity ?? ""
        );
}
