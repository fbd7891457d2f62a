using Reproduce.Experiments.External;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Adapters;

/// <summary>Any program. It gets the observation and the kernel as files, and writes its estimate to a third.</summary>
internal sealed class CommandAdapter : MethodAdapter
{
    private const int MaxQuotedOutput = 400;

    public CommandAdapter(
        CommandTemplate command,
        string exchange,
        IReadOnlyList<Parameter> parameters,
        ProgramSettings settings
    )
    {
        Command = command;
        Exchange = exchange;
        Parameters = parameters;
        Settings = settings;
        IEnumerable<string> named = ReferencedFiles.Direct(command.Arguments, FullFolder);
        CodeFiles = [.. named.Where(ReferencedFiles.IsSourceCode), .. settings.Dependencies];
        CodeHash = Hashes.Of(["command", exchange, .. command.Arguments, .. CodeFiles.Select(settings.Files.HashOf)]);
    }

    public CommandTemplate Command { get; }

    /// <summary>The extension of the files that the program reads and writes.</summary>
    public string Exchange { get; }

    public ProgramSettings Settings { get; }

    public override MethodKind Kind => MethodKind.Command;

    public override IReadOnlyList<Parameter> Parameters { get; }

    public override string CodeHash { get; }

    public override IReadOnlyList<string> CodeFiles { get; }

    public override string Program => Command.ToString();

    public override string Folder => Settings.Folder;

    public Platform Platform { get; init; } = Platform.Current;

    /// <summary>The arguments do not include the boundary, so the files for every boundary count.</summary>
    public override IReadOnlyList<string> DataFiles(ParameterValues arguments)
    {
        string[][] commands =
            [.. Enum.GetValues<Boundary>().Select(boundary => Command.Filled(PlaceholderValues(arguments, boundary)))];
        string[] code = [.. CodeFiles.Select(Path.GetFullPath)];
        string[] named = [.. commands.SelectMany(words => ReferencedFiles.All(words, FullFolder)).Except(code)];

        // The program may be a file that no argument names, such as mine.exe for ./mine.
        IEnumerable<string> programs = commands.Select(words => FindProgram(words[0])).OfType<string>();
        return [.. named, .. programs.Except([.. code, .. named.Select(Path.GetFullPath)])];
    }

    protected override Restoration Invoke(Problem problem, ParameterValues arguments, SolveLog log)
    {
        using var scratch = ScratchFolder.Create();
        Dictionary<string, string> values = PlaceholderValues(arguments, problem.Boundary);
        foreach (string role in (string[])["input", "kernel", "output"])
            values[role] = scratch.PathOf($"{role}.{Exchange}");
        if (problem.Mask is { } mask)
        {
            values["mask"] = scratch.PathOf($"mask.{Exchange}");
            ImageFile.WriteStored(values["mask"], new(mask, SampleType.Float64), "mask");
        }

        string[] words = Command.Filled(values);
        words[0] = FindProgram(words[0]) ?? words[0];

        ProcessResult finished = log.Time(() =>
        {
            ImageFile.WriteStored(values["input"], new(problem.Observed, SampleType.Float64), "observed");
            ImageFile.WriteStored(values["kernel"], new(problem.Kernel.Weights, SampleType.Float64), "kernel");
            return ChildProcess.Run(words, FullFolder, Settings.Timeout, problem.Cancellation, scratch: scratch);
        });
        log.Output = finished.Errors;
        if (ErrorOf(finished, values["output"]) is { } failure)
            throw new CallFailedException(failure + QuoteLastLines(finished), log.Output);
        return new(ResultReader.Read(values["output"], "The program's output", problem.Observed, log));
    }

    private static Dictionary<string, string> PlaceholderValues(ParameterValues arguments, Boundary boundary)
    {
        Dictionary<string, string> values = arguments.ToDictionary(pair => pair.Key, pair => pair.Value.Text);
        values["boundary"] = boundary.ToString().ToLowerInvariant();
        return values;
    }

    private static string QuoteLastLines(ProcessResult finished)
    {
        const StringSplitOptions Trimmed = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string printed = string.IsNullOrWhiteSpace(finished.Errors) ? finished.Output : finished.Errors;
        string lines = string.Join(" | ", printed.Split('\n', Trimmed).TakeLast(3));
        return lines == "" ? "" : $" It said: {lines[Math.Max(0, lines.Length - MaxQuotedOutput)..]}";
    }

    /// <summary>Null for a program on the PATH. Like .NET, it tries the current folder before the PATH.</summary>
    private string? FindProgram(string name) =>
        Platform.FindProgram(name, FullFolder) ?? Platform.FindProgram(name, Environment.CurrentDirectory);

    private string? ErrorOf(ProcessResult finished, string output)
    {
        string limit = Numbers.Format(Settings.Timeout.TotalSeconds);
        return finished.ExitCode switch
        {
            null => $"The program was stopped at its time limit of {limit} s. Raise 'timeout' if it needs longer.",
            not 0 => $"The program ended with exit code {finished.ExitCode}.",
            _ when File.Exists(output) => null,
            _ => "The program wrote no output. It must save its estimate at the path given as {output}.",
        };
    }
}
