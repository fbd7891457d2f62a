using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Adapters;

/// <summary>A user's C# plug-in, with a time limit.</summary>
/// <param name="plugIn">The loaded class.</param>
/// <param name="path">The assembly's path as the definition has it.</param>
/// <param name="settings">The entry's folder, time limit and dependencies.</param>
internal sealed class AssemblyAdapter(PlugIn plugIn, string path, ProgramSettings settings) : MethodAdapter
{
    public ProgramSettings Settings => settings;

    public PlugIn PlugIn => plugIn;

    public override MethodKind Kind => MethodKind.Assembly;

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. plugIn.Method.Parameters];

    /// <summary>Leaves out our own libraries, so that a new release does not run the user's code again.</summary>
    public override string CodeHash { get; } =
        Hashes.Of(["assembly", .. plugIn.ClassAndFileHashes(settings.Files), .. settings.DependencyHashes]);

    public override string Program => Describe(path);

    public override string Folder => settings.Folder;

    /// <summary>Not the assemblies: those are in memory, so rebuilding them during a run changes nothing.</summary>
    public override IReadOnlyList<string> CodeFiles => settings.Dependencies;

    public static string Describe(string assembly) => $"the .NET assembly {assembly}";

    /// <summary>A plug-in shares our working folder, and may look there as well as beside the definition.</summary>
    public override IReadOnlyList<string> DataFiles(ParameterValues arguments) =>
    [
        .. ReferencedFiles.NamedBy(arguments, FullFolder)
            .Union(ReferencedFiles.NamedBy(arguments, Environment.CurrentDirectory)),
    ];

    /// <summary>A thread cannot be killed, so one that passes the time limit is cancelled and abandoned.</summary>
    protected override Restoration Invoke(Problem problem, ParameterValues arguments, SolveLog log)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(problem.Cancellation);

        // A plug-in always gets an observer, so that it takes the same path in 'verify' as in 'run'.
        Problem limited = problem.With(problem.Observer ?? log.Observe, problem.ObjectiveObserver, stop.Token);
        Settings values = BuiltInAdapter.SettingsOf(plugIn.Method, arguments);
        Restoration Restore()
        {
            MaskUse.Observe(() => log.UsedMask = true);
            return log.Time(() => plugIn.Method.Restore(limited, values));
        }

        Task<Restoration> solve = Task.Factory.StartNew(Restore, TaskCreationOptions.LongRunning);
        if (Task.WaitAny([solve], (int)settings.Timeout.TotalMilliseconds, problem.Cancellation) != 0)
        {
            stop.Cancel();
            string limit = Numbers.Format(settings.Timeout.TotalSeconds);
            throw new CallFailedException(
                $"The method passed its time limit of {limit} s. Raise 'timeout' if it needs longer."
            );
        }

        Restoration raw = solve.GetAwaiter().GetResult();
        Image scaled = ResultReader.ToUnit(new(raw.Image, SampleType.Float64), problem.Observed, log);
        return new(scaled, raw.Iterations) { ReachedLimit = raw.ReachedLimit };
    }
}
