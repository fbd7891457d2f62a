namespace Reproduce.Experiments.Definitions;

/// <summary>
/// Applies <c>--set KEY=VALUE</c>, where KEY is a key of the definition, a parameter of any method that has it, or
/// <c>METHOD.PARAMETER</c>. A document lists only the options that took effect in it.
/// </summary>
internal sealed class Overrides(InputErrors errors, Action<string> notify)
{
    /// <summary>These always mean the definition's key. Any other key yields to a parameter of the same name.</summary>
    private static readonly string[] ReservedKeys =
    [
        "images", "methods", "version", "title", "description", "dataset", "range", "blur", "assumed_blur", "noise",
        "impulses", "gaussian_noise", "quantize", "boundary", "conditions", "seeds", "baseline", "published", "tables",
        "figures", "claims",
    ];

    /// <summary>The folder against which paths in the values are resolved.</summary>
    public string WorkingFolder { get; init; } = "";

    /// <summary>Whether options apply strictly in order and leave the conditions alone, as in old results.</summary>
    public bool AppliesLiterally { get; init; }

    /// <summary>The keys that a definition may have. Null allows any, for replaying recorded options.</summary>
    public IReadOnlyList<string>? KnownKeys { get; init; }

    public List<Document> Apply(List<Document> documents, IEnumerable<string> options)
    {
        List<Change> changes = [.. options.Select(Parse).OfType<Change>()];
        List<Mapping> roots = documents.ConvertAll(document => document.Root);

        // A new list of methods or conditions is applied first, so that the other options modify it.
        bool ComesFirst(Change change) => !AppliesLiterally && change.Key.Text is ("methods" or "conditions");
        HashSet<Change> applied = [];
        foreach (Change change in changes.OrderByDescending(ComesFirst))
        {
            List<Mapping?> changed = roots.ConvertAll(root => TryApply(root, change));
            if (changed.Exists(root => root is not null))
                applied.Add(change);
            else if (roots.Count > 0)
                ReportUnknown(change, roots);
            roots = [.. changed.Zip(roots, (after, before) => after ?? before)];
        }

        foreach (Change replaced in applied.Where(change => !roots.Exists(root => TookEffect(root, change))))
            notify($"{replaced.Key.Location} changes nothing, since a later --set replaces it.");

        Document Updated(Document document, Mapping root) =>
            document with
            {
                Root = root,
                Overrides = [.. changes.Where(change => TookEffect(root, change)).Select(change => change.Option)],
            };
        return [.. documents.Zip(roots, Updated)];
    }

    /// <summary>Whether any node that an option wrote is still in the tree. Such nodes have its location.</summary>
    private static bool ContainsNodeFrom(Node node, Location option) =>
        node.Location == option
        || node switch
        {
            Mapping mapping => mapping.Entries.Any(entry => ContainsNodeFrom(entry.Value, option)),
            Sequence sequence => sequence.Items.Any(item => ContainsNodeFrom(item, option)),
            _ => false,
        };

    private static bool TookEffect(Mapping root, Change change)
    {
        IReadOnlyList<Node> conditions = root["conditions"]?.AsList ?? [];
        bool isHidden = conditions.Count > 0 && conditions.All(condition => ConditionSets(condition, change.Key.Text));
        return ContainsNodeFrom(root, change.Key.Location) && !isHidden;
    }

    private static bool ConditionSets(Node condition, string key) =>
        DefinitionKeys.Degradation.Any(known => known.Name == key) && (condition as Mapping)?[key] is not null;

    private static BuiltInMethod? BuiltInOf(Mapping entry) =>
        MethodKeys.SyntaxOf(entry) is null ? BuiltInMethods.Find(entry.TextOf("name") ?? "") : null;

    private static IEnumerable<string> ParametersOf(Mapping entry) =>
        BuiltInOf(entry)?.Method.Parameters.Select(parameter => parameter.Name)
        ?? entry.Entries.Select(pair => pair.Key.Text);

    private static Mapping? WithParameter(Mapping root, Change change)
    {
        int dot = change.Key.Text.LastIndexOf('.');
        string? method = dot < 0 ? null : change.Key.Text[..dot];
        Scalar parameter = change.Key with { Text = change.Key.Text[(dot + 1)..] };
        List<Node> methods = Document.MethodsOf(root);
        Func<Mapping, bool>[] tests = method is null
            ? [entry => ParametersOf(entry).Contains(parameter.Text)]
            : WaysToMatch(method);
        if (Array.Find(tests, methods.OfType<Mapping>().Any) is not { } takes)
            return null;
        Node Set(Node node) => node is Mapping entry && takes(entry) ? entry.With(parameter, change.Value) : node;
        return WithList(root, "methods", methods.ConvertAll(Set));
    }

    /// <summary>
    /// In order of preference: a name or label as written, the label that tables show, and a name in any letter case.
    /// </summary>
    private static Func<Mapping, bool>[] WaysToMatch(string method)
    {
        bool Is(string? name) => method.Equals(name, StringComparison.OrdinalIgnoreCase);
        return
        [
            entry => method == entry.TextOf("name") || method == entry.TextOf("label"),
            entry => Is(entry.TextOf("label") ?? BuiltInOf(entry)?.Title ?? entry.TextOf("name")),
            entry => Is(entry.TextOf("name")),
        ];
    }

    private static Mapping WithList(Mapping root, string key, List<Node> items)
    {
        (Scalar name, Node list) = root.Entries.First(entry => entry.Key.Text == key);
        return root.With(name, new Sequence(list.Location, items));
    }

    private Change? Parse(string option, int index)
    {
        // The column distinguishes identical options. It is not printed for the command line.
        var location = new Location($"--set {option}", 0, index, WorkingFolder);
        if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } text])
        {
            errors.Add(location, "write it as KEY=VALUE, such as noise=0.4 or itv.mu=20.");
            return null;
        }

        return YamlParser.Parse(text, location, errors) is { } value ? new(option, new(location, name), value) : null;
    }

    /// <summary>Applies one option. Returns null if the definition has no key or parameter of that name.</summary>
    private Mapping? TryApply(Mapping root, Change change)
    {
        string name = change.Key.Text;
        if (!ReservedKeys.Contains(name) && WithParameter(root, change) is { } changed)
            return changed;
        bool isKey = name != "extends" && (KnownKeys?.Contains(name) ?? !name.Contains('.'));
        return isKey ? RemoveFromConditions(root.With(change.Key, change.Value), change) : null;
    }

    /// <summary>Removes the key from every condition, where it would hide the new top-level value.</summary>
    private Mapping RemoveFromConditions(Mapping root, Change change)
    {
        string key = change.Key.Text;
        IReadOnlyList<Node> conditions = root["conditions"]?.AsList ?? [];
        Mapping[] owners = [.. conditions.Where(condition => ConditionSets(condition, key)).Cast<Mapping>()];
        if (AppliesLiterally || owners.Length == 0)
            return root;

        string names = string.Join(", ", owners.Select(condition => $"'{condition.TextOf("name")}'"));
        notify($"{change.Key.Location} also replaces the {key} of the conditions {names}, which keep their names.");
        return WithList(root, "conditions", [.. conditions.Select(node => (node as Mapping)?.Without(key) ?? node)]);
    }

    private void ReportUnknown(Change change, List<Mapping> roots)
    {
        List<string> known = [.. (KnownKeys ?? []).Where(key => key != "extends")];
        foreach (Mapping entry in roots.SelectMany(Document.MethodsOf).OfType<Mapping>())
        {
            known.AddRange(ParametersOf(entry));
            known.AddRange(ParametersOf(entry).Select(parameter => $"{entry.TextOf("name")}.{parameter}"));
        }

        string name = change.Key.Text;
        errors.Add(change.Key.Location, $"no key or parameter is called '{name}'. {Suggestion.For(name, known)}");
    }

    private sealed record Change(string Option, Scalar Key, Node Value);
}
