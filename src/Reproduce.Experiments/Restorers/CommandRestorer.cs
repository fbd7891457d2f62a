using Reproduce.Experiments.External;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;

namespace Reproduce.Experiments.Restorers;

/// <summary>Any program. It gets the observation and the kernel as files, and writes its estimate to a third.</summary>
internal sealed class CommandRestorer : Restorer
{
    private const int LastWordsLength = 400;
    private readonly CommandLine command;
    private readonly string exchange;
    private readonly ProgramSettings settings;
    private readonly List<string> plainlyNamed;

    public CommandRestorer(
        CommandLine command,
        string exchange,
        IReadOnlyList<Parameter> parameters,
        ProgramSettings settings
    )
    {
        this.command = command;
        this.exchange = exchange;
        this.settings = settings;
        plainlyNamed = NamedFiles.Plainly(command.Arguments, settings.FullFolder);
        Parameters = parameters;
        CodeFiles = [.. plainlyNamed.Where(NamedFiles.IsSourceCode), .. settings.Dependencies];
        Code = Hashes.Of(["command", exchange, .. command.Arguments, .. CodeFiles.Select(settings.Files.HashOf)]);
    }

    public override MethodKind Kind => MethodKind.Command;

    public override IReadOnlyList<Parameter> Parameters { get; }

    public override string Code { get; }

    public override IReadOnlyList<string> CodeFiles { get; }

    public override string Program => command.ToString();

    public override string Folder => settings.Folder;

    public override IReadOnlyList<string> DataFiles(Call call)
    {
        // A call does not say which boundary it has, so the files for either count.
        Dictionary<string, string> values = TextsOf(call);
        List<string> named = [];
        foreach (Boundary boundary in Enum.GetValues<Boundary>())
        {
            values["boundary"] = WordFor(boundary);
            named.AddRange(NamedFiles.Anywhere(command.Filled(values), settings.FullFolder));
        }
        return [.. named.Except(CodeFiles.Select(Path.GetFullPath))];
    }

    /// <summary>Null if the call names a file that the first release overlooked, and whose edits it missed.</summary>
    public override string? FirstReleaseCode(Call call)
    {
        if (DataFiles(call).Except(plainlyNamed).Any())
            return null;
        string identity = Hashes.Of([exchange, .. command.Arguments, .. plainlyNamed.Select(settings.Files.HashOf)]);
        return Hashes.Of([identity, .. settings.DependencyHashes]);
    }

    public override Answer Restore(Call call, Problem problem, IterationLog iterations)
    {
        using var scratch = ScratchFolder.Create();
        Dictionary<string, string> values = TextsOf(call);
        foreach (string role in (string[])["input", "kernel", "output"])
            values[role] = scratch.PathOf($"{role}.{exchange}");
        values["boundary"] = WordFor(problem.Boundary);
        string[] words = command.Filled(values);
        string local = Path.Combine(settings.FullFolder, words[0]);
        if (File.Exists(local))
            words[0] = local;

        iterations.StartClock();
        ImageFile.WriteStored(values["input"], new(problem.Observed, SampleType.Float64), "observed");
        ImageFile.WriteStored(values["kernel"], new(problem.Kernel.Weights, SampleType.Float64), "kernel");
        Finished finished = ChildProcess.Run(words, settings.FullFolder, settings.Timeout, problem.Cancellation);
        double seconds = iterations.Seconds;

        if (FaultOf(finished, values["output"]) is { } fault)
            throw new CallFailedException(fault + LastWords(finished), finished.Errors);
        try
        {
            return Answer.Read(values["output"], problem.Observed) with { Seconds = seconds, Log = finished.Errors };
        }
        catch (BadInputException error)
        {
            throw new CallFailedException($"The program's output cannot be used: {error.Message}", finished.Errors);
        }
    }

    private static string WordFor(Boundary boundary) => boundary.ToString().ToLowerInvariant();

    private static Dictionary<string, string> TextsOf(Call call) =>
        call.Parameters.ToDictionary(parameter => parameter.Key, parameter => parameter.Value.Text);

    private static string LastWords(Finished finished)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string printed = string.IsNullOrWhiteSpace(finished.Errors) ? finished.Output : finished.Errors;
        string words = string.Join(" | ", printed.Split('\n', Tidy).TakeLast(3));
        return words == "" ? "" : $" It said: {words[Math.Max(0, words.Length - LastWordsLength)..]}";
    }

    private string? FaultOf(Finished finished, string output)
    {
        string limit = Numbers.Format(settings.Timeout.TotalSeconds);
        return finished.ExitCode switch
        {
            null => $"The program was stopped at its time limit of {limit} s. Raise 'timeout' if it needs longer.",
            not 0 => $"The program ended with exit code {finished.ExitCode}.",
            _ when File.Exists(output) => null,
            _ => "The program wrote no output. It must save its estimate at the path given as {output}.",
        };
    }
}
