using System.Text.RegularExpressions;
using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.External.Workers;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads the keys that name a user's code or results. Nothing is started.</summary>
internal sealed partial class ProgramReader(UserCode userCode, InputErrors errors, Action<string> notify)
{
    private const double DefaultTimeoutSeconds = 600;
    private const int MaxWorkers = 4096;

    /// <summary>Null after reporting an error.</summary>
    public MethodAdapter? Read(UserMethodSyntax syntax, Fields fields, Parameter[] parameters)
    {
        if (syntax.Kind == MethodKind.Command)
            return ReadCommand(fields, parameters);
        if (fields.Scalar(syntax.Source) is not { } source)
            return null;

        FunctionAdapter? FunctionIn(WorkerLanguage language) =>
            ReadFunction(fields, source, language) is { } function ? new(function, parameters) : null;
        return syntax.Kind switch
        {
            MethodKind.Python => FunctionIn(WorkerLanguage.Python),
            MethodKind.Matlab => FunctionIn(WorkerLanguage.Matlab),
            MethodKind.Assembly => errors.Try(source.Location, () => ReadAssembly(fields, source, parameters)),
            _ => errors.Try(source.Location, () => ReadFolder(source)),
        };
    }

    /// <summary>Reads <c>FILE</c> or <c>FILE:FUNCTION</c>. Null after reporting an error.</summary>
    public UserFunction? ReadFunction(Fields fields, Scalar source, WorkerLanguage language, string? defaultName = null)
    {
        Match named = FileAndFunction().Match(source.Text);
        string written = (named.Success ? named.Groups["file"].Value : source.Text).Replace('\\', '/');
        string file = HomeFolder.Expand(written);
        ProgramSettings settings = SettingsOf(fields, source.Location);
        var paths = new ProgramPaths(settings.Folder, notify);
        string[] interpreter = [.. fields.Scalars("interpreter").Select(paths.Rebase).Select(HomeFolder.Expand)];
        string? function = named.Success ? named.Groups["name"].Value : defaultName;
        var spec = new WorkerSpec(language, file, function, settings.Folder)
        {
            Interpreter = interpreter.Length > 0 ? interpreter : null,
            Timeout = settings.Timeout,
            MaxWorkers = fields.Integer("workers", 1, MaxWorkers) ?? MaxWorkers,
        };
        if (File.Exists(Path.Combine(settings.Folder, file)))
            return errors.Try(source.Location, () => new UserFunction(spec, settings, userCode.PoolFor(spec)));
        errors.Add(source.Location, $"there is no file '{written}'. Paths start at this file's folder.");
        return null;
    }

    [GeneratedRegex(@"^(?<file>.+\.\w+):(?<name>\w+)\z")]
    private static partial Regex FileAndFunction();

    private static FolderAdapter ReadFolder(Scalar folder)
    {
        if (Directory.Exists(folder.AsPath))
            return FolderAdapter.Open(folder.AsPath);
        throw new BadInputException(
            $"there is no folder '{folder.Text}'. Write the inputs with 'reproduce export', and put a result for each "
                + "into that folder under the input's name."
        );
    }

    private MethodAdapter ReadAssembly(Fields fields, Scalar assembly, Parameter[] written)
    {
        if (fields["command"] is not null)
            errors.Add(assembly.Location, "give 'command' or 'assembly', not both.");
        if (fields["exchange"] is { } exchange)
            notify($"{exchange.Location}: 'exchange' is for a command, so it changes nothing here.");
        const string Advice = "Build it first, with 'dotnet build'.";
        if (!File.Exists(assembly.AsPath))
            throw new BadInputException($"there is no assembly at {assembly.AsPath}. {Advice}");

        ProgramSettings settings = SettingsOf(fields, assembly.Location);
        string? className = fields.Text("class");
        if (userCode.LoadsAssemblies)
            return new AssemblyAdapter(PlugIn.Load(assembly.AsPath, className), assembly.Text, settings);
        string hash = Hashes.Of(Hashes.OfFile(assembly.AsPath), className ?? "");
        return new UnloadedAssemblyAdapter(assembly.Text, hash, written);
    }

    private CommandAdapter? ReadCommand(Fields fields, Parameter[] parameters)
    {
        Location location = fields["command"]!.Location;
        IReadOnlyList<Scalar> arguments = fields.Scalars("command");
        if (fields["command"] is not Sequence || arguments is [] or [{ Text: "" }, ..])
        {
            const string Example = """[python3, mine.py, "{input}", "{kernel}", "{output}"]""";
            errors.Add(location, $"'command' is a list, since there is no shell: {Example}.");
            return null;
        }

        if (fields["class"] is { } unused)
            notify($"{unused.Location}: 'class' is for an assembly, so it changes nothing here.");
        string[] names = [.. parameters.Select(known => known.Name)];
        IEnumerable<string> given = fields.Scalars("given").Select(setting => setting.Text);
        new CommandChecks(errors, notify).Check(fields.Location, arguments, names, given);

        // An argument with spaces may be a script for a shell, which expands the ~ itself.
        static string Expanded(Scalar word) =>
            word.Text.Contains(' ') && !Path.Exists(word.AsPath) ? word.Text : HomeFolder.Expand(word.Text);
        var command = new CommandTemplate([.. arguments.Select(Expanded)]);
        string exchange = fields.Choice("exchange", ["npy", "mat"]) ?? "npy";
        ProgramSettings settings = SettingsOf(fields, location);
        return errors.Try(location, () => new CommandAdapter(command, exchange, parameters, settings));
    }

    private ProgramSettings SettingsOf(Fields fields, Location source)
    {
        var timeout = TimeSpan.FromSeconds(fields.Number("timeout", 0.001, 2_000_000) ?? DefaultTimeoutSeconds);
        return new(source.Folder, timeout, [.. fields.Scalars("depends").SelectMany(Dependencies)], userCode.Files);
    }

    private List<string> Dependencies(Scalar pattern)
    {
        List<string> files = DependencyFiles.Of(pattern.AsPath, notify);
        if (files.Count == 0)
            errors.Add(pattern.Location, $"no file matches '{pattern.Text}'. Paths start at this file's folder.");
        return files;
    }
}
