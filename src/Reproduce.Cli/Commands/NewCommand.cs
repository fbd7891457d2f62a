using System.CommandLine;
using System.Security;
using System.Text.RegularExpressions;
using Reproduce.Experiments;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Reporting;

namespace Reproduce.Cli.Commands;

/// <summary>Copies the built-in examples, so that what it writes is what the tests run.</summary>
internal sealed partial class NewCommand : Command
{
    private static readonly string Examples = Path.Combine(BuiltInFiles.Experiments, "examples");

    private readonly Argument<string> file = new("FILE")
    {
        Description = "The definition to write.",
        DefaultValueFactory = _ => "experiment.yaml",
    };
    private readonly Argument<string> folder = new("FOLDER")
    {
        Description = "Where to write it.",
        DefaultValueFactory = _ => ".",
    };
    private readonly Option<string> language =
        SharedOptions.Choice("--language", "The method's language.", "python", "python", "matlab", "csharp");

    public NewCommand()
        : base("new", "Write a commented starter definition, or a method of your own with the experiment that runs it.")
    {
        var method = new Command("method", "Write a working method, and an experiment that puts it in Table 4.")
        {
            folder,
            language,
        };
        Add(file);
        Add(method);
        SetAction(WriteDefinition);
        method.SetAction(WriteMethod);
    }

    public static string Schema() => DefinitionSchema.Generate(Layout.Keys, Layout.SchemaDefinitions());

    [GeneratedRegex(@"(?<=\$schema=)\S+")]
    private static partial Regex SchemaPath();

    [GeneratedRegex("<ProjectReference [^>]*>")]
    private static partial Regex ProjectReference();

    /// <summary>Outside the checkout, a C# method compiles against the installed libraries.</summary>
    private static string ReferenceTo(string library)
    {
        string path = SecurityElement.Escape(Path.Combine(AppContext.BaseDirectory, library + ".dll"));
        return $"<Reference Include=\"{library}\" HintPath=\"{path}\" Private=\"false\" />";
    }

    private static void Copy(List<(string Source, string Target)> files, string into, string next)
    {
        const string Cure = "Choose another name or folder.";
        if (files.Find(item => Path.Exists(item.Target)).Target is { } taken)
            throw new BadInputException($"{taken} already exists, and nothing was written. {Cure}");

        string libraries = $"{ReferenceTo("Reproduce.Imaging")}\n    {ReferenceTo("Reproduce.Methods")}";
        foreach ((string source, string target) in files)
        {
            string text = SchemaPath().Replace(File.ReadAllText(source), DefinitionSchema.FileName);
            Files.Write(target, ProjectReference().Replace(text, _ => libraries));
            Console.WriteLine($"Wrote {target}");
        }

        string schema = Path.Combine(into, DefinitionSchema.FileName);
        Files.Write(schema, Schema());
        Console.WriteLine($"Wrote {schema}, for your editor\nNext: {next}");
    }

    private void WriteDefinition(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        if (Path.GetExtension(path) is not (".yaml" or ".yml"))
            path = Directory.Exists(path) ? Path.Combine(path, "experiment.yaml") : path + ".yaml";
        Copy([(Path.Combine(Examples, "quick.yaml"), path)], Path.GetDirectoryName(path)!, $"reproduce run {path}");
    }

    private void WriteMethod(ParseResult parsed)
    {
        string chosen = parsed.GetRequiredValue(language);
        string into = parsed.GetRequiredValue(folder);
        IEnumerable<string> sources = Directory.GetFiles(Path.Combine(Examples, chosen)).Order(StringComparer.Ordinal);
        string build = chosen == "csharp" ? $"dotnet build {Path.Combine(into, "Mine.csproj")} && " : "";
        Copy(
            [.. sources.Select(source => (source, Path.Combine(into, Path.GetFileName(source))))],
            into,
            $"{build}reproduce run {Path.Combine(into, "mine.yaml")}"
        );
    }
}
