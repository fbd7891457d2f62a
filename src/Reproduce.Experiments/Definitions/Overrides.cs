using Reproduce.Experiments.Yaml;
using Reproduce.Methods;

namespace Reproduce.Experiments.Definitions;

/// <summary>
/// Applies <c>--set KEY=VALUE</c>, where KEY is a key of the definition, a parameter of any method that has it, or
/// <c>METHOD.PARAMETER</c>. A document lists only the options that took effect in it.
/// </summary>
internal sealed class Overrides(Problems problems, Action<string> notify)
{
    /// <summary>Where paths in the values start.</summary>
    public string WorkingFolder { get; init; } = "";

    /// <summary>Does as the first release did, to tell what its results really are.</summary>
    public bool IsFirstRelease { get; init; }

    /// <summary>The keys that a definition may have. Null, for options that were once accepted, allows any.</summary>
    public IReadOnlyList<string>? KnownKeys { get; init; }

    public List<Document> Apply(List<Document> documents, IEnumerable<string> options)
    {
        List<Change> changes = [.. options.Select(Parse).OfType<Change>()];
        List<Mapping> roots = documents.ConvertAll(document => document.Root);

        // A new list of methods or conditions comes first, so that the other options reach into it.
        bool ComesFirst(Change change) => !IsFirstRelease && change.Key.Text is ("methods" or "conditions");
        HashSet<Change> applied = [];
        foreach (Change change in changes.OrderByDescending(ComesFirst))
        {
            List<Mapping?> changed = roots.ConvertAll(root => Changed(root, change));
            if (changed.Exists(root => root is not null))
                applied.Add(change);
            else if (roots.Count > 0)
                ReportUnknown(change, roots);
            roots = [.. changed.Zip(roots, (after, before) => after ?? before)];
        }

        foreach (Change lost in applied.Where(change => !roots.Exists(root => TookEffect(root, change))))
            notify($"{lost.Key.Place} changes nothing, since a later --set replaces it.");

        Document Result(Document document, Mapping root) =>
            document with
            {
                Root = root,
                Overrides = [.. changes.Where(change => TookEffect(root, change)).Select(change => change.Option)],
            };
        return [.. documents.Zip(roots, Result)];
    }

    /// <summary>Whether anything that an option wrote is still in the tree. Its nodes all bear its place.</summary>
    private static bool Holds(Node node, Place option) =>
        node.Place == option
        || node switch
        {
            Mapping mapping => mapping.Entries.Any(entry => Holds(entry.Value, option)),
            Sequence sequence => sequence.Items.Any(item => Holds(item, option)),
            _ => false,
        };

    private static bool TookEffect(Mapping root, Change change)
    {
        IReadOnlyList<Node> conditions = root["conditions"]?.AsList ?? [];
        bool isHidden = conditions.Count > 0 && conditions.All(condition => HasOwn(condition, change.Key.Text));
        return Holds(root, change.Key.Place) && !isHidden;
    }

    private static bool HasOwn(Node condition, string key) =>
        Keys.Degradation.Any(known => known.Name == key) && (condition as Mapping)?[key] is not null;

    private static IEnumerable<string> ParametersOf(Mapping entry)
    {
        bool isBuiltIn = MethodKeys.KindOf(entry) == MethodKind.BuiltIn;
        BuiltInMethod? builtIn = isBuiltIn ? BuiltInMethods.Find(entry.TextOf("name") ?? "") : null;
        return builtIn?.Method.Parameters.Select(parameter => parameter.Name)
            ?? entry.Entries.Select(pair => pair.Key.Text);
    }

    private static Mapping? WithParameter(Mapping root, Change change)
    {
        int dot = change.Key.Text.LastIndexOf('.');
        string? method = dot < 0 ? null : change.Key.Text[..dot];
        Scalar parameter = change.Key with { Text = change.Key.Text[(dot + 1)..] };
        bool Takes(Mapping entry) =>
            method is null
                ? ParametersOf(entry).Contains(parameter.Text)
                : method == entry.TextOf("name") || method == entry.TextOf("label");

        List<Node> methods = Document.MethodsOf(root);
        if (!methods.OfType<Mapping>().Any(Takes))
            return null;
        Node Set(Node node) => node is Mapping entry && Takes(entry) ? entry.With(parameter, change.Value) : node;
        return WithList(root, "methods", methods.ConvertAll(Set));
    }

    private static Mapping WithList(Mapping root, string key, List<Node> items)
    {
        (Scalar written, Node list) = root.Entries.First(entry => entry.Key.Text == key);
        return root.With(written, new Sequence(list.Place, items));
    }

    private Change? Parse(string option, int index)
    {
        // The column tells two equal options apart. It is not printed for the command line.
        var place = new Place($"--set {option}", 0, index, WorkingFolder);
        if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } text])
        {
            problems.Add(place, "write it as KEY=VALUE, such as noise=0.4 or itv.mu=20.");
            return null;
        }

        return NodeReader.Parse(text, place, problems) is { } value ? new(option, new(place, name), value) : null;
    }

    /// <summary>Null if the definition has nothing of that name.</summary>
    private Mapping? Changed(Mapping root, Change change)
    {
        string name = change.Key.Text;
        if (!FirstRelease.Keys.Contains(name) && WithParameter(root, change) is { } changed)
            return changed;
        bool isKey = name != "extends" && (KnownKeys?.Contains(name) ?? !name.Contains('.'));
        return isKey ? WithoutConditionsOwn(root.With(change.Key, change.Value), change) : null;
    }

    private Mapping WithoutConditionsOwn(Mapping root, Change change)
    {
        string key = change.Key.Text;
        IReadOnlyList<Node> conditions = root["conditions"]?.AsList ?? [];
        Mapping[] owners = [.. conditions.Where(condition => HasOwn(condition, key)).Cast<Mapping>()];
        if (IsFirstRelease || owners.Length == 0)
            return root;

        string names = string.Join(", ", owners.Select(condition => $"'{condition.TextOf("name")}'"));
        notify($"{change.Key.Place} also replaces the {key} of the conditions {names}, which keep their names.");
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
        problems.Add(change.Key.Place, $"no key or parameter is called '{name}'. {Suggestion.For(name, known)}");
    }

    private sealed record Change(string Option, Scalar Key, Node Value);
}
