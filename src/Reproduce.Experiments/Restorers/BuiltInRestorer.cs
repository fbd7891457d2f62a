using System.Collections.Concurrent;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Restorers;

/// <summary>A method that ships with the tool.</summary>
internal sealed class BuiltInRestorer(BuiltInMethod builtIn) : Restorer
{
    private static readonly ConcurrentDictionary<BuiltInMethod, Lazy<Restoration>> Rehearsals = [];

    public BuiltInMethod BuiltIn => builtIn;

    public override MethodKind Kind => MethodKind.BuiltIn;

    public override IReadOnlyList<Parameter> Parameters => builtIn.Method.Parameters;

    public override string Code { get; } = Hashes.Of(builtIn.Name, builtIn.Fingerprint);

    /// <summary>Without a blur fewer iterations are needed, and a large one takes FFTs of its own.</summary>
    public override double CostUnder(Kernel blur) =>
        builtIn.Cost * blur.Weights.Pixels.Length switch
        {
            1 => 0.4,
            < 100 => 1,
            _ => 2.5,
        };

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
        iterations.StopClock();
        return new(restored.Image, iterations.Seconds)
        {
            Iterations = restored.Iterations > 0 ? restored.Iterations : null,
            ReachedLimit = restored.ReachedLimit,
        };
    }

    public override Answer Restore(Call call, Problem problem, IterationLog iterations)
    {
        _ = Rehearsals.GetOrAdd(builtIn, _ => new(Rehearse)).Value;
        return Run(builtIn.Method, call, problem, iterations);
    }

    /// <summary>Compiles the method's loops on a tiny problem, so that no timed solve waits for another's.</summary>
    private Restoration Rehearse()
    {
        var settings = Settings.For(builtIn.Method);
        if (Parameters.Any(parameter => parameter.Name == "max_iterations"))
            settings = settings.With("max_iterations", 2);
        Image ramp = Image.Create(48, 60, (row, column) => (1 + row + column) / 128.0);
        return builtIn.Method.Restore(new(ramp, Kernels.Mean(3)), settings);
    }
}
