using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Tuning;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Planning;

/// <summary>One input, one method and one choice of parameters: a row of <c>runs.csv</c> before it is solved.</summary>
/// <param name="Input">What is restored.</param>
/// <param name="Method">What restores it.</param>
/// <param name="Parameters">All but the tuned ones, defaults included.</param>
/// <param name="Search">How the tuned ones are chosen, if there are any.</param>
/// <param name="Metrics">What its result is scored by.</param>
internal sealed record Cell(
    Input Input,
    MethodEntry Method,
    IReadOnlyDictionary<string, ParameterValue> Parameters,
    SearchPlan? Search,
    IReadOnlyList<Metric> Metrics
)
{
    /// <summary>
    /// Equal for cells that ask for the same work, in any experiment and on any node. It names nothing in the store,
    /// whose keys are those of single solves.
    /// </summary>
    public string Key { get; } = Hashes.Of(
        Input.Recipe,
        Method.Restorer.Kind == MethodKind.Folder ? Input.Case.ToString() : "",
        WorkOf(Method, Parameters, Search),
        Hashes.Of(Metrics.Select(metric => metric.Identity).Order(StringComparer.Ordinal))
    );

    /// <inheritdoc cref="Definition.Course"/>
    public Course Course { get; init; }

    /// <summary>Equal for cells that share a search on training images, and so are best solved together.</summary>
    public string SharedWork =>
        Search is { Training.Count: > 0 } ? Hashes.Of(Input.Condition.Recipe, WorkOf(Method, Parameters, Search)) : Key;

    /// <summary>A rough measure of its time, for ordering, sharding and the time left.</summary>
    public double Cost => CostOfOneSolve * (Search?.Budget ?? 1);

    public double CostOfOneSolve =>
        Method.Restorer.CostUnder(Input.Condition.Blur.Kernel) * Input.Image.Rows * Input.Image.Columns;

    public RecordedMethod RecordedMethod
    {
        get
        {
            bool usesMask = Method.Restorer is BuiltInRestorer { BuiltIn.UsesMask: true };
            string told = usesMask ? RecordedMethod.Mask : string.Join(' ', Method.Given);
            return new(Method.Name, Method.Label, Method.Restorer.Kind) { Told = told };
        }
    }

    /// <summary>A parameter as the definition asks for it: its value, the range to tune, or nothing.</summary>
    public string Requested(string parameter)
    {
        if (Search?.Ranges.FirstOrDefault(range => range.Parameter == parameter) is { } tuned)
            return $"tune[{Numbers.Format(tuned.Low)}, {Numbers.Format(tuned.High)}]";
        return Parameters.GetValueOrDefault(parameter)?.Text ?? "";
    }

    /// <summary>A number from a search, spelt as it would be in a sweep, so that the two share a solve.</summary>
    public ParameterValue TunedValue(SearchRange range, double value)
    {
        ParameterType number = range.IsWhole ? ParameterType.Whole : ParameterType.Real;
        return new(Numbers.Format(value), Method.Restorer.Function is null ? ParameterType.Text : number);
    }

    public override string ToString()
    {
        var written = new NamedValues(Method.Values.Select(value => (value.Parameter, Requested(value.Parameter))));
        return $"{Input.Case} {Method.Name} {written}".TrimEnd();
    }

    private static string WorkOf(
        MethodEntry method,
        IReadOnlyDictionary<string, ParameterValue> parameters,
        SearchPlan? search
    ) =>
        Hashes.Of(
            method.Restorer.Code,
            method.Restorer.Folder,
            string.Join(' ', method.Given),
            ParameterValue.HashOf(parameters),
            search?.Identity ?? ""
        );
}
