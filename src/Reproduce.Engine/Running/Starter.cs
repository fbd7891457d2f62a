using System.Security;
using System.Text.RegularExpressions;
using Reproduce.Experiments.Common;
using Reproduce.Imaging.IO;
using Reproduce.Reporting.Contents;

namespace Reproduce.Running;

/// <summary>The files that <c>new</c> writes. They are copies of the built-in examples, which the tests run.</summary>
internal sealed partial record Starter(List<string> Written, string SchemaPath, string NextCommand)
{
    private static readonly string Examples = Path.Combine(BuiltInFiles.Experiments, "examples");

    public static string Schema() => DefinitionSchema.Generate(OutputSpec.Keys, OutputSpec.SchemaDefinitions());

    public static Starter WriteDefinition(string path)
    {
        if (Path.GetExtension(path) is not (".yaml" or ".yml"))
            path = Directory.Exists(path) ? Path.Combine(path, "experiment.yaml") : path + ".yaml";
        string source = Path.Combine(Examples, "quick.yaml");
        return Copy([(source, path)], Path.GetDirectoryName(path)!, $"reproduce run {path}");
    }

    public static Starter WriteMethod(string language, string folder)
    {
        var sources = Directory.GetFiles(Path.Combine(Examples, language)).Order(StringComparer.Ordinal);
        string build = language == "csharp" ? $"dotnet build {Path.Combine(folder, "Mine.csproj")} && " : "";
        return Copy(
            [.. sources.Select(source => (source, Path.Combine(folder, Path.GetFileName(source))))],
            folder,
            $"{build}reproduce run {Path.Combine(folder, "mine.yaml")}"
        );
    }

    [GeneratedRegex(@"(?<=\$schema=)\S+")]
    private static partial Regex SchemaReference();

    [GeneratedRegex("<ProjectReference [^>]*>")]
    private static partial Regex ProjectReference();

    /// <summary>Outside the checkout, a C# method compiles against the installed libraries.</summary>
    private static string ReferenceTo(string library)
    {
        string path = SecurityElement.Escape(Path.Combine(AppContext.BaseDirectory, library + ".dll"));
        return $"<Reference Include=\"{library}\" HintPath=\"{path}\" Private=\"false\" />";
    }

    private static bool IsOurSchema(string path) =>
        File.ReadAllText(path).Contains("\"An experiment for reproduce\"", StringComparison.Ordinal);

    private static Starter Copy(List<(string Source, string Target)> files, string folder, string nextCommand)
    {
        const string Cure = "Choose another name or folder.";
        if (files.Find(file => Path.Exists(file.Target)).Target is { } taken)
            throw new BadInputException($"{taken} already exists, and nothing was written. {Cure}");

        string schema = Path.Combine(folder, DefinitionSchema.FileName);
        if (Path.Exists(schema) && !IsOurSchema(schema))
            throw new BadInputException($"{schema}: reproduce did not write this. Move it, or choose another folder.");

        string libraries = $"{ReferenceTo("Reproduce.Imaging")}\n    {ReferenceTo("Reproduce.Methods")}";
        foreach ((string source, string target) in files)
        {
            string text = SchemaReference().Replace(File.ReadAllText(source), DefinitionSchema.FileName);
            Files.Write(target, ProjectReference().Replace(text, _ => libraries));
        }

        Files.Write(schema, Schema());
        return new(files.ConvertAll(file => file.Target), schema, nextCommand);
    }
}
