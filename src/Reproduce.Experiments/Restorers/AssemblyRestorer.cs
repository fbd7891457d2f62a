using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;

namespace Reproduce.Experiments.Restorers;

/// <summary>A user's C# class, held to a time limit.</summary>
internal sealed class AssemblyRestorer(PlugIn plugIn, string written, ProgramSettings settings) : Restorer
{
    public override MethodKind Kind => MethodKind.Assembly;

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. plugIn.Method.Parameters];

    /// <summary>Our own libraries are left out, so that a new release does not run the user's code again.</summary>
    public override string Code { get; } =
        Hashes.Of(["assembly", .. ClassAndFiles(plugIn, settings), .. settings.DependencyHashes]);

    public override string Program => Describe(written);

    public override string Folder => settings.Folder;

    /// <summary>The assemblies are in memory by now, so building again in mid-run changes nothing.</summary>
    public override IReadOnlyList<string> CodeFiles => settings.Dependencies;

    public static string Describe(string assembly) => $"the .NET assembly {assembly}";

    public override string FirstReleaseCode(Call call)
    {
        string identity = Hashes.Of([.. ClassAndFiles(plugIn, settings), .. FirstRelease.SolverFingerprints]);
        return Hashes.Of([identity, .. settings.DependencyHashes]);
    }

    /// <summary>A thread cannot be killed, so one that overruns is told to stop and then abandoned.</summary>
    public override Answer Restore(Call call, Problem problem, IterationLog iterations)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(problem.Cancellation);
        var limited = new Problem(problem.Observed, problem.Kernel)
        {
            Boundary = problem.Boundary,
            Threads = problem.Threads,
            Observer = problem.Observer,
            ObjectiveObserver = problem.ObjectiveObserver,
            Cancellation = stop.Token,
        };
        Task<Answer> solve = Task.Factory.StartNew(
            () => BuiltInRestorer.Run(plugIn.Method, call, limited, iterations),
            TaskCreationOptions.LongRunning
        );
        if (Task.WaitAny([solve], (int)settings.Timeout.TotalMilliseconds, problem.Cancellation) != 0)
        {
            stop.Cancel();
            string limit = Numbers.Format(settings.Timeout.TotalSeconds);
            throw new CallFailedException(
                $"The method passed its time limit of {limit} s. Raise 'timeout' if it needs longer."
            );
        }

        Answer answer = solve.GetAwaiter().GetResult();
        Answer scaled = Answer.Read(new StoredImage(answer.Image, SampleType.Float64), problem.Observed, null, []);
        return answer with { Image = scaled.Image, Notice = scaled.Notice };
    }

    private static string[] ClassAndFiles(PlugIn plugIn, ProgramSettings settings) =>
        [plugIn.Method.GetType().FullName!, .. plugIn.Files.Select(settings.Files.HashOf)];
}
