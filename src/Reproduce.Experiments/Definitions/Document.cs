using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Definitions;

/// <summary>The text of a definition file.</summary>
internal sealed record SourceFile(string Path, string Text);

/// <summary>The YAML of a definition after <c>extends</c> and <c>--set</c> have been applied.</summary>
/// <param name="Root">The merged keys.</param>
/// <param name="Sources">The file itself, then the chain of files that it extends.</param>
/// <param name="Overrides">The <c>--set</c> options that changed it.</param>
internal sealed record Document(Mapping Root, IReadOnlyList<SourceFile> Sources, IReadOnlyList<string> Overrides)
{
    private const int MaxDepth = 16;

    /// <summary>These describe or judge one experiment, and would mislead in another.</summary>
    private static readonly string[] NotInherited = ["title", "description", "paper", "published", "figures", "claims"];

    public string Path => Sources[0].Path;

    /// <summary>Warnings from merging the files.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>Reads a file and those that it extends.</summary>
    public static Document? Load(string path, InputErrors errors, Action<string> notify)
    {
        SourceFile Read(string file) => new(file, YamlParser.ReadText(file, notify));
        return Parse(Read(path), errors, parent => Read(FindParent(parent)));
    }

    /// <summary>Rebuilds a document from the texts that a result recorded, without reading any file.</summary>
    public static Document? Replay(IReadOnlyList<SourceFile> sources, InputErrors errors)
    {
        var recorded = new Queue<SourceFile>(sources);
        SourceFile Next() =>
            recorded.TryDequeue(out SourceFile? source)
                ? source
                : throw new BadInputException("the definition that this extends was not recorded.");
        return Parse(Next(), errors, _ => Next());
    }

    /// <summary>The entries under <c>methods</c>, with <c>itv</c> expanded to <c>{name: itv}</c>.</summary>
    public static List<Node> MethodsOf(Mapping root)
    {
        static Node Expand(Node item) =>
            item is Scalar name ? new Mapping(name.Location, [(name with { Text = "name" }, name)]) : item;
        return [.. (root["methods"]?.AsList ?? []).Where(item => item is not Scalar { Text: "" }).Select(Expand)];
    }

    private static string FindParent(Scalar parent) =>
        BuiltInFiles.FindDefinition(HomeFolder.Expand(parent.Text.Replace('\\', '/')), parent.Location.Folder)
        ?? throw new BadInputException(
            $"there is no definition '{parent.Text}' to extend. "
                + "Give a path from this file's folder, or a built-in one such as paper/table-4."
        );

    private static Document? Parse(SourceFile source, InputErrors errors, Func<Scalar, SourceFile> open, int depth = 0)
    {
        Node? parsed = YamlParser.Parse(source.Text, source.Path, errors);
        if (parsed is not Mapping own)
        {
            const string Advice = "'reproduce new' writes a starter.";
            if (parsed is not null)
                errors.Add(parsed.Location, $"a definition is keys with values, such as 'images: ...'. {Advice}");
            return null;
        }

        if (own["extends"] is not { } extends)
            return new(own, [source], []);
        if (depth == MaxDepth)
        {
            string error = $"'extends' goes round in a circle, or more than {MaxDepth} files deep.";
            errors.Add(extends.Location, $"{error} Remove one link.");
            return null;
        }

        Scalar? name = ValueParser.Scalar(extends, "extends", errors);
        SourceFile? file = name is null ? null : errors.Try(name.Location, () => open(name));
        Document? parent = file is null ? null : Parse(file, errors, open, depth + 1);
        if (parent is null)
            return null;
        List<string> notices = [.. parent.Notices];
        return new(Extend(parent.Root, own, notices.Add), [source, .. parent.Sources], []) { Notices = notices };
    }

    private static Mapping Extend(Mapping parent, Mapping own, Action<string> notify)
    {
        Mapping merged = parent.Without(NotInherited) with { Location = own.Location };
        foreach ((Scalar key, Node value) in own.Without("extends").Entries)
        {
            Node used = key.Text == "methods" ? new Sequence(value.Location, MergeMethods(parent, own, notify)) : value;
            merged = merged.With(key, used);
        }

        return merged;
    }

    /// <summary>An entry with the name and label of an inherited one modifies it. Others are appended.</summary>
    private static List<Node> MergeMethods(Mapping parent, Mapping own, Action<string> notify)
    {
        List<Node> inherited = MethodsOf(parent);
        List<Node> merged = [.. inherited];
        HashSet<int> changed = [];
        foreach (Node node in MethodsOf(own))
        {
            int same = inherited.FindIndex(other => HaveSameNameAndLabel(node, other));
            if (same < 0 || !changed.Add(same))
            {
                merged.Add(node);
                continue;
            }

            if (inherited.Skip(same + 1).FirstOrDefault(other => HaveSameNameAndLabel(node, other)) is { } second)
            {
                notify($"{node.Location}: this changes the inherited entry at {inherited[same].Location}, but not the "
                    + $"one at {second.Location}. Give those a 'label' each, and name the label here.");
            }

            foreach ((Scalar key, Node value) in ((Mapping)node).Entries)
                merged[same] = ((Mapping)merged[same]).With(key, value);
        }

        return merged;
    }

    private static bool HaveSameNameAndLabel(Node first, Node second) =>
        first is Mapping a
        && second is Mapping b
        && a.TextOf("name") == b.TextOf("name")
        && a.TextOf("label") == b.TextOf("label");
}
