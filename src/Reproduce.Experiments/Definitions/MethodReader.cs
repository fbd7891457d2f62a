using Reproduce.Experiments.External;
using Reproduce.Experiments.Yaml;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads an entry under <c>methods</c>: a built-in method, a command, or a class in an assembly.</summary>
internal sealed class MethodReader(bool loadsAssemblies, Problems problems, Action<string> notify)
{
    private static readonly string[] KeyNames = [.. Keys.Method.Select(key => key.Name)];

    public MethodEntry? Read(Node node)
    {
        List<(Scalar Key, Node Value)> settings = [.. (node as Mapping)?.Without(KeyNames).Entries ?? []];
        var fields = new Fields(
            (node as Mapping)?.Without([.. settings.Select(setting => setting.Key.Text)]) ?? node,
            Keys.Method,
            problems
        );
        if (fields.Scalar("name") is not { } name)
            return null;
        BuiltInMethod? builtIn = BuiltInMethods.Find(name.Text);
        MethodEntry? entry =
            fields["command"] is null && fields["assembly"] is null
                ? ReadBuiltIn(fields, name, builtIn, settings)
                : ReadOwn(fields, name, [.. settings.Select(setting => Parameter.Free(setting.Key.Text))]);
        if (entry is null)
            return null;
        if (entry.Program is not null && builtIn is not null)
            problems.Add(name.Place, $"'{name.Text}' is a built-in method, and yours must not pass for it. Choose another name.");
        foreach (
            Parameter clash in entry.Method.Parameters.Where(parameter =>
                Columns.BeforeParameters.Concat(Columns.AfterParameters).Concat(CommandMethod.Placeholders).Contains(parameter.Name)
            )
        )
            problems.Add(
                fields.Place,
                $"a parameter cannot be called '{clash.Name}', which is a column of runs.csv or a placeholder. Rename it."
            );

        List<(string, ValueSpec)> values = [];
        foreach ((Scalar key, Node value) in settings)
        {
            if (entry.Method.Parameters.FirstOrDefault(parameter => parameter.Name == key.Text) is { } parameter)
                values.Add((key.Text, new ValueReader(parameter, problems).Read(value)));
            else
                problems.Add(
                    key.Place,
                    $"{name.Text} has no parameter '{key.Text}'. {Suggestion.For(key.Text, [.. entry.Method.Parameters.Select(known => known.Name), "label"])}"
                );
        }

        return entry with
        {
            Label = fields.Text("label") ?? entry.Label,
            Values = values,
        };
    }

    private static Func<bool> Watch(string[] files)
    {
        (DateTime Written, string Hash)[] then = [.. files.Select(file => (File.GetLastWriteTimeUtc(file), Hashes.OfFile(file)))];
        return () =>
            files
                .Zip(then)
                .Any(file =>
                    File.GetLastWriteTimeUtc(file.First) != file.Second.Written
                    && (!File.Exists(file.First) || Hashes.OfFile(file.First) != file.Second.Hash)
                );
    }

    private MethodEntry? ReadBuiltIn(Fields fields, Scalar name, BuiltInMethod? builtIn, List<(Scalar Key, Node Value)> settings)
    {
        if (builtIn is null)
        {
            if (settings.Find(setting => Suggestion.Nearest(setting.Key.Text, ["command", "assembly"]) is not null).Key is { } typo)
                problems.Add(typo.Place, $"unknown key '{typo.Text}'. {Suggestion.For(typo.Text, KeyNames)}");
            else
                problems.Add(
                    name.Place,
                    $"unknown method '{name.Text}'. {Suggestion.For(name.Text, BuiltInMethods.All.Select(method => method.Name))} Your own needs 'command' or 'assembly'."
                );
            return null;
        }

        foreach (string key in KeyNames.Except(["name", "label"]).Where(key => fields[key] is not null))
            problems.Add(fields[key]!.Place, $"'{key}' is for a method of your own, with 'command' or 'assembly'. Remove it here.");
        return new(
            fields.Place,
            builtIn.Name,
            builtIn.Title,
            builtIn.Method,
            Hashes.Of(builtIn.Name, builtIn.Fingerprint),
            [],
            Program: null
        );
    }

    private MethodEntry? ReadOwn(Fields fields, Scalar name, Parameter[] written)
    {
        TimeSpan limit = TimeSpan.FromSeconds(fields.Number("timeout", 0.001, 2_000_000) ?? 600);
        string[] dependencies = [.. fields.Scalars("depends").SelectMany(Dependencies)];
        MethodEntry Entry(IMethod method, string identity, string program) =>
            new(fields.Place, name.Text, name.Text, method, Hashes.Of([identity, .. dependencies.Select(Hashes.OfFile)]), [], program);

        if (fields.Scalar("assembly") is { } assembly)
        {
            if (fields["command"] is not null)
                problems.Add(assembly.Place, "give 'command' or 'assembly', not both.");
            string program = $"the .NET assembly {assembly.Text}";
            return problems.Try(assembly.Place, () =>
                loadsAssemblies && AssemblyMethod.Load(assembly.AsPath, fields.Text("class"), limit) is var loaded
                    ? Entry(loaded, loaded.Identity, program)
                    : Entry(new CommandMethod([], "", "", limit, written), Hashes.OfFile(assembly.AsPath), program) with
                    {
                        IsLoaded = false,
                    }
            );
        }

        IReadOnlyList<Scalar> arguments = fields.Scalars("command");
        if (fields["command"] is not Sequence { Items.Count: > 0 } command || arguments is [{ Text: "" }, ..])
        {
            problems.Add(
                (fields["command"] ?? name).Place,
                "'command' is a list, since there is no shell: [python3, mine.py, \"{input}\", \"{kernel}\", \"{output}\"]."
            );
            return null;
        }

        CheckPlaceholders(name, arguments, [.. written.Select(parameter => parameter.Name)]);
        var method = new CommandMethod(
            [.. arguments.Select(argument => argument.Text)],
            command.Place.Folder,
            fields.Choice("exchange", ["npy", "mat"]) ?? "npy",
            limit,
            written
        );
        return problems.Try(command.Place, () =>
        {
            string[] scripts = method.Scripts();
            return Entry(method, method.Identity(scripts), method.ToString()) with
            {
                HasChanged = Watch([.. scripts.Where(CommandMethod.IsSourceCode), .. dependencies]),
            };
        });
    }

    private IEnumerable<string> Dependencies(Scalar pattern)
    {
        List<string> files = Globs.Expand(Directory.Exists(pattern.AsPath) ? Path.Combine(pattern.AsPath, "**") : pattern.AsPath);
        if (files.Count == 0)
            problems.Add(pattern.Place, $"no file matches '{pattern.Text}'. Paths start at this file's folder.");
        return files.Where(file => !file.Contains("__pycache__", StringComparison.Ordinal));
    }

    private void CheckPlaceholders(Scalar name, IReadOnlyList<Scalar> arguments, string[] parameters)
    {
        string[] known = [.. CommandMethod.Placeholders, .. parameters];
        List<(Scalar Argument, string Name)> used =
        [
            .. arguments.SelectMany(argument => CommandMethod.PlaceholdersIn(argument.Text).Select(placeholder => (argument, placeholder))),
        ];
        foreach ((Scalar argument, string unknown) in used.Where(use => !known.Contains(use.Name)))
        {
            // Inside a longer argument it may be the braces of an inline script.
            if (argument.Text == $"{{{unknown}}}" || (unknown.Length > 2 && Suggestion.Nearest(unknown, known) is not null))
                problems.Add(
                    argument.Place,
                    $"nothing fills {{{unknown}}}. {Suggestion.For(unknown, known)} For the braces themselves, write {{{{{unknown}}}}}."
                );
            else
                notify($"{argument.Place}: {{{unknown}}} is not a parameter, so it is passed as it is.");
        }

        foreach (string unused in parameters.Except(used.Select(use => use.Name)))
            notify($"{name.Place}: the command has no {{{unused}}}, so that parameter changes nothing.");
    }
}
