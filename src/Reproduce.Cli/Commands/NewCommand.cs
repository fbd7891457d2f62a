using System.CommandLine;
using System.Security;
using System.Text.RegularExpressions;
using Reproduce.Experiments;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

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
    private readonly Argument<string> folder = new("FOLDER") { Description = "Where to write it.", DefaultValueFactory = _ => "." };
    private readonly Option<string> language = SharedOptions.Choice(
        "--language",
        "The method's language.",
        "python",
        "python",
        "matlab",
        "csharp"
    );

    public NewCommand()
        : base("new", "Write a commented starter definition, or a method of your own with the experiment that runs it.")
    {
        var method = new Command("method", "Write a working method, and an experiment that puts it in Table 4.") { folder, language };
        Add(file);
        Add(method);
        SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            path =
                Path.GetExtension(path) is ".yaml" or ".yml" ? path
                : Directory.Exists(path) ? Path.Combine(path, "experiment.yaml")
                : path + ".yaml";
            Copy([(Path.Combine(Examples, "quick.yaml"), path)], Path.GetDirectoryName(path)!, $"reproduce run {path}");
        });
        method.SetAction(parsed =>
        {
            (string chosen, string into) = (parsed.GetRequiredValue(language), parsed.GetRequiredValue(folder));
            string run = $"reproduce run {Path.Combine(into, "mine.yaml")}";
            Copy(
                [
                    .. Directory
                        .GetFiles(Path.Combine(Examples, chosen))
                        .Order(StringComparer.Ordinal)
                        .Select(source => (source, Path.Combine(into, Path.GetFileName(source)))),
                ],
                into,
                chosen == "csharp" ? $"dotnet build {Path.Combine(into, "Mine.csproj")} && {run}" : run
            );
        });
    }

    [GeneratedRegex(@"(?<=\$schema=)\S+")]
    private static partial Regex SchemaPath();

    [GeneratedRegex("<ProjectReference [^>]*>")]
    private static partial Regex ProjectReference();

    private static void Copy(List<(string Source, string Target)> files, string into, string next)
    {
        if (files.Find(item => Path.Exists(item.Target)).Target is { } taken)
            throw new BadInputException($"{taken} already exists, and nothing was written. Choose another name or folder.");

        // Outside the checkout, a C# method compiles against the installed libraries.
        string libraries = string.Join(
            "\n    ",
            ((string[])["Reproduce.Imaging", "Reproduce.Methods"]).Select(library =>
                $"<Reference Include=\"{library}\" HintPath=\"{SecurityElement.Escape(Path.Combine(AppContext.BaseDirectory, library + ".dll"))}\" Private=\"false\" />"
            )
        );
        foreach ((string source, string target) in files)
        {
            Files.Write(
                target,
                ProjectReference().Replace(SchemaPath().Replace(File.ReadAllText(source), DefinitionSchema.FileName), _ => libraries)
            );
            Console.WriteLine($"Wrote {target}");
        }

        Files.Write(Path.Combine(into, DefinitionSchema.FileName), DefinitionSchema.Generate());
        Console.WriteLine($"Wrote {Path.Combine(into, DefinitionSchema.FileName)}, for your editor\nNext: {next}");
    }
}
