using Reproduce.Methods;

namespace Reproduce.Experiments.Restorers;

/// <summary>A method that ships with the tool.</summary>
internal sealed class BuiltInRestorer(BuiltInMethod builtIn) : Restorer
{
    public BuiltInMethod BuiltIn => builtIn;

    public override MethodKind Kind => MethodKind.BuiltIn;

    public override IReadOnlyList<Parameter> Parameters => builtIn.Method.Parameters;

    public override string Code { get; } = Hashes.Of(builtIn.Name, builtIn.Fingerprint);

    public override double Cost => builtIn.Cost;

    public static Settings SettingsOf(IMethod method, Call call)
    {
        var settings = Settings.For(method);
        foreach ((string name, ParameterValue value) in call.Parameters)
            settings = settings.With(name, value.Text);
        return settings;
    }

    /// <summary>Calls a method of this process, and times it.</summary>
    public static Answer Run(IMethod method, Call call, Problem problem, IterationLog iterations)
    {
        Settings settings = SettingsOf(method, call);
        iterations.StartClock();
        Restoration restored = method.Restore(problem, settings);
        return new(restored.Image, iterations.Seconds)
        {
            Iterations = restored.Iterations > 0 ? restored.Iterations : null,
            ReachedLimit = restored.ReachedLimit,
        };
    }

    public override Answer Restore(Call call, Problem problem, IterationLog iterations) =>
        Run(builtIn.Method, call, problem, iterations);
}
