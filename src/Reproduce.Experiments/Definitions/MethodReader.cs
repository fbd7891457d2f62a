using Reproduce.Experiments.Adapters;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Experiments.Definitions;

/// <summary>Reads an entry under <c>methods</c>: its name, what runs, and its parameters.</summary>
internal sealed class MethodReader(ProgramReader programs, InputErrors errors, Action<string> notify)
{
    /// <summary>Names that a user's method may not take. It may take that of any other built-in method.</summary>
    private static readonly string[] ReservedNames = ["ogsatvlp", "ogsatvl1", "itv", "atv", "l0tvpadmm", "twophase"];

    public MethodEntry? Read(Node node)
    {
        if (node is not Mapping written)
        {
            errors.Add(node.Location, "expected keys with values here, such as 'name: ...'.");
            return null;
        }

        UserMethodSyntax? syntax = MethodKeys.SyntaxOf(written);
        KeySpec[] keys = syntax?.Keys ?? [MethodKeys.Name, MethodKeys.Label];
        Mapping settings = written.Without([.. keys.Select(key => key.Name)]);
        string[] names = [.. settings.Entries.Select(setting => setting.Key.Text)];
        var fields = new Fields(written.Without(names), keys, errors);
        if (fields.Scalar("name") is not { } name)
            return null;

        MethodAdapter? adapter = syntax is null
            ? ReadBuiltIn(name, settings)
            : programs.Read(syntax, fields, [.. names.Select(Parameter.Untyped)]);
        if (adapter is null)
            return null;
        if (syntax is not null)
        {
            CheckUserMethodName(name);
            if (adapter.Function is not null)
                CheckForMisplacedKeys(settings, syntax);
            if (fields["depends"] is null)
                ReportFolders(settings);
        }

        CheckParameterNames(fields.Location, adapter);
        ParameterPaths? paths = syntax is null ? null : new(adapter, fields[syntax.Source]!, notify);
        return new(fields.Location, name.Text, fields.Text("label") ?? adapter.BuiltIn?.Title ?? name.Text, adapter)
        {
            Values = ReadValues(name.Text, adapter, settings, paths),
            Given = ReadGiven(fields, adapter),
        };
    }

    private BuiltInAdapter? ReadBuiltIn(Scalar name, Mapping settings)
    {
        if (BuiltInMethods.Find(name.Text) is { } builtIn)
            return new(builtIn);

        foreach ((Scalar key, _) in settings.Entries)
        {
            if (Suggestion.Nearest(key.Text, MethodKeys.Sources) is { } meant)
            {
                errors.Add(key.Location, $"unknown key '{key.Text}'. Did you mean '{meant}'?");
                return null;
            }
        }

        string suggestion = Suggestion.For(name.Text, BuiltInMethods.All.Select(method => method.Name));
        string sources = string.Join(", ", MethodKeys.Sources);
        errors.Add(name.Location, $"unknown method '{name.Text}'. {suggestion} Your own needs one of: {sources}.");
        return null;
    }

    private void CheckUserMethodName(Scalar name)
    {
        if (ReservedNames.Contains(name.Text))
        {
            string advice = "Choose another name.";
            errors.Add(name.Location, $"'{name.Text}' is a built-in method, and yours must not pass for it. {advice}");
        }
        else if (BuiltInMethods.Find(name.Text) is not null)
        {
            notify($"{name.Location}: '{name.Text}' is your own method here, not the built-in one of that name.");
        }
    }

    /// <summary>A function with <c>**kwargs</c> would silently accept a misplaced or misspelt key of ours.</summary>
    private void CheckForMisplacedKeys(Mapping parameters, UserMethodSyntax syntax)
    {
        foreach ((Scalar key, Node value) in parameters.Entries)
        {
            if (MethodKeys.Sources.Contains(key.Text))
            {
                const string Advice = "If one is inherited, give this entry another 'label' or name.";
                errors.Add(value.Location, $"give '{syntax.Source}' or '{key.Text}', not both. {Advice}");
            }
            else if (Suggestion.Nearest(key.Text, syntax.Keys.Select(known => known.Name)) is { } meant)
            {
                notify($"{key.Location}: '{key.Text}' is passed to the function. Did you mean the key '{meant}'?");
            }
        }
    }

    /// <summary>Warns of a parameter that names a folder. Folders are not hashed, since they may hold output.</summary>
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
            const string Advice = "If results depend on its files, list it under 'depends'.";
            notify($"{word.Location}: '{word.Text}' is a folder, and a change in it would go unseen. {Advice}");
        }
    }

    private void CheckParameterNames(Location location, MethodAdapter adapter)
    {
        IEnumerable<string> taken = RunColumns.Reserved.Concat(CommandTemplate.Placeholders);
        foreach (string clash in adapter.Parameters.Select(parameter => parameter.Name).Intersect(taken))
        {
            bool canBeGiven = adapter.Function is not null && Degradation.Settings.Any(known => known.Name == clash);
            string advice = canBeGiven ? $"Rename it, or pass the case's own with 'given: [{clash}]'." : "Rename it.";
            errors.Add(
                location,
                $"a parameter cannot be called '{clash}', which is a column of runs.csv or a placeholder. {advice}"
            );
        }
    }

    private List<(string, ValueSpec)> ReadValues(
        string method,
        MethodAdapter adapter,
        Mapping settings,
        ParameterPaths? paths
    )
    {
        List<(string, ValueSpec)> values = [];
        foreach ((Scalar key, Node value) in settings.Entries)
        {
            if (adapter.Parameters.FirstOrDefault(known => known.Name == key.Text) is not { } parameter)
            {
                errors.Add(key.Location, UnknownKeyMessage(method, adapter, key.Text));
                continue;
            }

            var reader = new ValueReader(parameter, errors)
            {
                KeepsTypes = adapter.TakesTypedValues,
                Notify = notify,
                ResolvePath = written => paths?.Resolve(key.Text, written) ?? written.Text,
            };
            values.Add((key.Text, reader.Read(value)));
        }

        return values;
    }

    private static string UnknownKeyMessage(string method, MethodAdapter adapter, string key)
    {
        UserMethodSyntax? syntax = MethodKeys.UserKinds.FirstOrDefault(known => known.Kind == adapter.Kind);
        if (syntax is { TakesParameters: false })
            return $"'{key}' cannot change results that are already made. Give each folder an entry and a 'label'.";
        if (syntax is null && MethodKeys.UserKinds.SelectMany(kind => kind.Keys).Any(known => known.Name == key))
            return $"'{key}' is for a method of your own. Remove it here.";
        IEnumerable<string> known = adapter.Parameters.Select(parameter => parameter.Name).Append("label");
        return $"{method} has no parameter '{key}'. {Suggestion.For(key, known)}";
    }

    private List<string> ReadGiven(Fields fields, MethodAdapter adapter)
    {
        List<string> given = [];
        foreach (Scalar item in fields.Scalars("given"))
        {
            if (ValueParser.Choice(item, "given", MethodKeys.GivenSettings, errors) is not { } setting)
                continue;
            if (adapter.Parameters.Any(parameter => parameter.Name == setting))
                errors.Add(item.Location, $"'{setting}' is both given and a parameter. Keep one.");
            given.Add(setting);
        }

        return [.. MethodKeys.GivenSettings.Intersect(given)];
    }
}
