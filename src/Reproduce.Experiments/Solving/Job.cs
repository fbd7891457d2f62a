using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Experiments.Solving;

/// <summary>One solve and its scoring. A plain cell is one job, and a tuned cell is a search over several.</summary>
/// <param name="Input">What is restored.</param>
/// <param name="Method">What restores it.</param>
/// <param name="Parameters">A value for every one.</param>
/// <param name="Metrics">What the result is scored by.</param>
internal sealed record Job(
    Input Input,
    MethodEntry Method,
    IReadOnlyDictionary<string, ParameterValue> Parameters,
    IReadOnlyList<Metric> Metrics
)
{
    /// <summary>What a figure shows of its iterations.</summary>
    public Course Course { get; init; }

    /// <summary>Whether it is one of the many solves of a search.</summary>
    public bool IsTrial { get; init; }

    /// <summary>Only a built-in method's trial goes without, since that can be solved again if it is wanted.</summary>
    public bool ScoresIterates => Course != Course.None || !IsTrial || Method.Restorer.Kind != MethodKind.BuiltIn;

    /// <summary>The name of the earliest run whose solve will do, as <c>--recompute</c> has set it.</summary>
    public string EarliestRun { get; init; } = "";

    /// <summary>How many the method may use. No result depends on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The parameters, and the settings of the case that the method is <c>given</c>.</summary>
    public Dictionary<string, ParameterValue> Arguments()
    {
        Dictionary<string, ParameterValue> arguments = new(Parameters);
        foreach (DegradationSetting setting in Degradation.Settings.Where(known => Method.Given.Contains(known.Name)))
            arguments[setting.Name] = new(Input.Degradation[setting], TypeOf(setting));
        return arguments;
    }

    private static ParameterType TypeOf(DegradationSetting setting)
    {
        if (setting.Choices.Count == 0)
            return ParameterType.Real;
        return setting.IsFlag ? ParameterType.Flag : ParameterType.Text;
    }
}
