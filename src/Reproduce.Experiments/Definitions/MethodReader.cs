using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Degrading;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads an entry under <c>methods</c>: its name, what runs, and its parameters.</summary>
internal sealed class MethodReader(ProgramReader programs, Problems problems, Action<string> notify)
{
    public MethodEntry? Read(Node node)
    {
        if (node is not Mapping written)
        {
            problems.Add(node.Place, "expected keys with values here, such as 'name: ...'.");
            return null;
        }

        MethodKind kind = MethodKeys.KindOf(written);
        IReadOnlyList<Key> keys = MethodKeys.Of(kind);
        Mapping settings = written.Without([.. keys.Select(key => key.Name)]);
        string[] names = [.. settings.Entries.Select(setting => setting.Key.Text)];
        var fields = new Fields(written.Without(names), keys, problems);
        if (fields.Scalar("name") is not { } name)
            return null;

        Restorer? restorer = kind == MethodKind.BuiltIn
            ? ReadBuiltIn(name, settings)
            : programs.Read(kind, fields, [.. names.Select(Parameter.Free)]);
        if (restorer is null)
            return null;
        if (kind != MethodKind.BuiltIn)
            CheckOwnName(name);
        if (restorer.Function is not null)
            CheckForKeysAmong(settings, kind);
        if (kind != MethodKind.BuiltIn && fields["depends"] is null)
            ReportFolders(settings);
        CheckParameterNames(fields.Place, restorer);

        string title = restorer is BuiltInRestorer builtIn ? builtIn.BuiltIn.Title : name.Text;
        return new(fields.Place, name.Text, fields.Text("label") ?? title, restorer)
        {
            Values = ReadValues(name.Text, restorer, settings),
            Given = ReadGiven(fields, restorer),
        };
    }

    private BuiltInRestorer? ReadBuiltIn(Scalar name, Mapping settings)
    {
        if (BuiltInMethods.Find(name.Text) is { } builtIn)
            return new(builtIn);

        foreach ((Scalar key, _) in settings.Entries)
        {
            if (Suggestion.Nearest(key.Text, MethodKeys.Sources) is { } meant)
            {
                problems.Add(key.Place, $"unknown key '{key.Text}'. Did you mean '{meant}'?");
                return null;
            }
        }

        string suggestion = Suggestion.For(name.Text, BuiltInMethods.All.Select(method => method.Name));
        string sources = string.Join(", ", MethodKeys.Sources);
        problems.Add(name.Place, $"unknown method '{name.Text}'. {suggestion} Your own needs one of: {sources}.");
        return null;
    }

    private void CheckOwnName(Scalar name)
    {
        if (FirstRelease.MethodNames.Contains(name.Text))
        {
            string cure = "Choose another name.";
            problems.Add(name.Place, $"'{name.Text}' is a built-in method, and yours must not pass for it. {cure}");
        }
        else if (BuiltInMethods.Find(name.Text) is not null)
        {
            notify($"{name.Place}: '{name.Text}' is your own method here, not the built-in one of that name.");
        }
    }

    /// <summary>A function that takes any parameter would swallow a key that was meant for us.</summary>
    private void CheckForKeysAmong(Mapping parameters, MethodKind kind)
    {
        string source = MethodKeys.SourceOf(kind);
        string[] keys = [.. MethodKeys.Of(kind).Select(key => key.Name)];
        foreach ((Scalar key, Node value) in parameters.Entries)
        {
            if (MethodKeys.Sources.Contains(key.Text))
            {
                const string Cure = "If one is inherited, give this entry another 'label' or name.";
                problems.Add(value.Place, $"give '{source}' or '{key.Text}', not both. {Cure}");
            }
            else if (Suggestion.Nearest(key.Text, keys) is { } meant)
            {
                notify($"{key.Place}: '{key.Text}' is passed to the function. Did you mean the key '{meant}'?");
            }
        }
    }

    /// <summary>A file that a parameter names is in the key. A folder is not, since it may be for output.</summary>
    private void ReportFolders(Node node)
    {
        IEnumerable<Node> inner = node switch
        {
            Mapping mapping => mapping.Without("on").Entries.Select(entry => entry.Value),
            Sequence sequence => sequence.Items,
            _ => [],
        };
        foreach (Node item in inner)
            ReportFolders(item);

        if (node is Scalar word && word.Text.Any(char.IsLetter) && Directory.Exists(word.AsPath))
        {
            const string Cure = "If results depend on its files, list it under 'depends'.";
            notify($"{word.Place}: '{word.Text}' is a folder, and a change in it would go unseen. {Cure}");
        }
    }

    private void CheckParameterNames(Place place, Restorer restorer)
    {
        IEnumerable<string> taken = Columns.Reserved.Concat(CommandLine.Placeholders);
        foreach (string clash in restorer.Parameters.Select(parameter => parameter.Name).Intersect(taken))
        {
            bool canBeGiven = restorer.Function is not null && Degradation.Settings.Any(known => known.Name == clash);
            string cure = canBeGiven ? $"Rename it, or pass the case's own with 'given: [{clash}]'." : "Rename it.";
            problems.Add(
                place,
                $"a parameter cannot be called '{clash}', which is a column of runs.csv or a placeholder. {cure}"
            );
        }
    }

    private List<(string, ValueSpec)> ReadValues(string method, Restorer restorer, Mapping settings)
    {
        List<(string, ValueSpec)> values = [];
        foreach ((Scalar key, Node value) in settings.Entries)
        {
            if (restorer.Parameters.FirstOrDefault(known => known.Name == key.Text) is not { } parameter)
            {
                problems.Add(key.Place, Unknown(method, restorer, key.Text));
                continue;
            }

            bool keepsTypes = restorer.Function is not null;
            var reader = new ValueReader(parameter, problems) { KeepsTypes = keepsTypes, Notify = notify };
            values.Add((key.Text, reader.Read(value)));
        }

        return values;
    }

    private static string Unknown(string method, Restorer restorer, string key)
    {
        if (restorer.Kind == MethodKind.Folder)
            return $"'{key}' cannot change results that are already made. Give each folder an entry and a 'label'.";
        if (restorer.Kind == MethodKind.BuiltIn && MethodKeys.IsForOwnMethods(key))
            return $"'{key}' is for a method of your own. Remove it here.";
        IEnumerable<string> known = restorer.Parameters.Select(parameter => parameter.Name).Append("label");
        return $"{method} has no parameter '{key}'. {Suggestion.For(key, known)}";
    }

    private List<string> ReadGiven(Fields fields, Restorer restorer)
    {
        List<string> given = [];
        foreach (Scalar item in fields.Scalars("given"))
        {
            if (Values.Choice(item, "given", MethodKeys.Givable, problems) is not { } setting)
                continue;
            if (restorer.Parameters.Any(parameter => parameter.Name == setting))
                problems.Add(item.Place, $"'{setting}' is both given and a parameter. Keep one.");
            given.Add(setting);
        }

        return [.. MethodKeys.Givable.Intersect(given)];
    }
}
