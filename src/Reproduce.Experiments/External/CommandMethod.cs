using System.Text.RegularExpressions;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;

namespace Reproduce.Experiments.External;

/// <summary>Any program as a method. It gets the observation and the kernel as files, and writes its estimate to a third.</summary>
internal sealed partial class CommandMethod(
    IReadOnlyList<string> arguments,
    string folder,
    string exchange,
    TimeSpan limit,
    IReadOnlyList<Parameter> parameters
) : IMethod
{
    public static IReadOnlyList<string> Placeholders { get; } = ["input", "kernel", "output", "boundary"];

    public IReadOnlyList<Parameter> Parameters => parameters;

    private string Folder => Path.GetFullPath(folder == "" ? "." : folder);

    public static IEnumerable<string> PlaceholdersIn(string argument) =>
        Placeholder().Matches(argument).Select(match => match.Groups["name"].Value).Where(name => name != "");

    public static bool IsSourceCode(string path) => Path.GetExtension(path) is ".m" or ".py" or ".jl" or ".R" or ".sh" or ".js";

    /// <summary>The files that arguments name, and the source files that words in them name, as an inline script or <c>-m</c> does without the ending.</summary>
    public string[] Scripts() =>
        [
            .. arguments
                .Concat(
                    arguments
                        .SelectMany(argument => Word().Matches(argument))
                        .SelectMany(word => (string[])[word.Value, word.Value + ".m", word.Value + ".py"])
                        .Where(IsSourceCode)
                )
                .Distinct()
                .Select(name => Path.Combine(Folder, name))
                .Where(File.Exists),
        ];

    public string Identity(string[] scripts) => Hashes.Of([exchange, .. arguments, .. scripts.Select(Hashes.OfFile)]);

    public Restoration Restore(Problem problem, Settings settings) => Restore(problem, settings, _ => { });

    /// <summary>Also hands over what the program wrote to standard error, whether or not it worked.</summary>
    public Restoration Restore(Problem problem, Settings settings, Action<string> keepLog)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("reproduce-");
        try
        {
            string FileFor(string role) => Path.Combine(scratch.FullName, $"{role}.{exchange}");
            ImageFile.WriteStored(FileFor("input"), new(problem.Observed, SampleType.Float64), "observed");
            ImageFile.WriteStored(FileFor("kernel"), new(problem.Kernel.Weights, SampleType.Float64), "kernel");
            Dictionary<string, string> values = new(settings.Values)
            {
                ["input"] = FileFor("input"),
                ["kernel"] = FileFor("kernel"),
                ["output"] = FileFor("output"),
                ["boundary"] = problem.Boundary.ToString().ToLowerInvariant(),
            };
            string[] command =
            [
                .. arguments.Select(argument =>
                    Placeholder()
                        .Replace(argument, match =>
                            match.Groups["name"].Success
                                ? values.GetValueOrDefault(match.Groups["name"].Value, match.Value)
                                : match.Value[1..^1]
                        )
                ),
            ];
            if (Path.Combine(Folder, command[0]) is var local && File.Exists(local))
                command[0] = local;

            Finished finished = ChildProcess.Run(command, Folder, limit, problem.Cancellation);
            keepLog(finished.Errors);
            return new(ReadResult(finished, FileFor("output")));
        }
        finally
        {
            if (Directory.Exists(scratch.FullName))
                scratch.Delete(recursive: true);
        }
    }

    public override string ToString() =>
        string.Join(' ', arguments.Select(argument => argument.Contains(' ', StringComparison.Ordinal) ? $"\"{argument}\"" : argument));

    [GeneratedRegex(@"\{\{[A-Za-z_][\w-]*\}\}|\{(?<name>[A-Za-z_][\w-]*)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"[\w./-]+")]
    private static partial Regex Word();

    private Image ReadResult(Finished finished, string output)
    {
        string lastWords = string.Join(
            " | ",
            (finished.Errors.Trim() is "" ? finished.Output : finished.Errors)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .TakeLast(3)
        );
        string said = lastWords == "" ? "" : $" It said: {lastWords[Math.Max(0, lastWords.Length - 400)..]}";
        if (finished.ExitCode is not { } code)
            throw new MethodFailedException(
                $"The program was stopped at its time limit of {Numbers.Format(limit.TotalSeconds)} s. Raise 'timeout' if it needs longer.{said}"
            );
        if (code != 0)
            throw new MethodFailedException($"The program ended with exit code {code}.{said}");
        if (!File.Exists(output))
            throw new MethodFailedException(
                $"The program wrote no output. It must save its estimate at the path given as {{output}}.{said}"
            );
        try
        {
            return ImageFile.Read(output);
        }
        catch (BadInputException error)
        {
            throw new MethodFailedException($"The program's output cannot be used{error.Message[output.Length..]}", error);
        }
    }
}
