using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Definitions;

/// <summary>The text of a definition file.</summary>
internal sealed record SourceFile(string Path, string Text);

/// <summary>A definition's YAML with <c>extends</c> and <c>--set</c> applied, and all that went into it.</summary>
/// <param name="Root">The merged keys.</param>
/// <param name="Sources">The file itself, then each that it extends.</param>
/// <param name="Overrides">The <c>--set</c> options that changed it.</param>
internal sealed record Document(Mapping Root, IReadOnlyList<SourceFile> Sources, IReadOnlyList<string> Overrides)
{
    private const int MaxChain = 16;

    /// <summary>These describe or judge one experiment, and would mislead in another.</summary>
    private static readonly string[] NotInherited = ["title", "description", "paper", "published", "figures", "claims"];

    public string Path => Sources[0].Path;

    /// <summary>Reads a file and those that it extends.</summary>
    public static Document? Load(string path, Problems problems, Action<string> notify)
    {
        SourceFile Read(string file) => new(file, NodeReader.ReadText(file, notify));
        return Merge(Read(path), problems, parent => Read(Find(parent)));
    }

    /// <summary>Builds it again from texts that were recorded, whatever the files say now.</summary>
    public static Document? Replay(IReadOnlyList<SourceFile> sources, Problems problems)
    {
        var recorded = new Queue<SourceFile>(sources);
        SourceFile Next() =>
            recorded.TryDequeue(out SourceFile? source)
                ? source
                : throw new BadInputException("the definition that this extends was not recorded.");
        return Merge(Next(), problems, _ => Next());
    }

    /// <summary>The entries under <c>methods</c>, with a bare name spelt out.</summary>
    public static List<Node> MethodsOf(Mapping root)
    {
        static Node SpeltOut(Node item) =>
            item is Scalar name ? new Mapping(name.Place, [(name with { Text = "name" }, name)]) : item;
        return [.. (root["methods"]?.AsList ?? []).Where(item => item is not Scalar { Text: "" }).Select(SpeltOut)];
    }

    private static string Find(Scalar parent) =>
        BuiltInFiles.FindDefinition(parent.Text.Replace('\\', '/'), parent.Place.Folder)
        ?? throw new BadInputException(
            $"there is no definition '{parent.Text}' to extend. "
                + "Give a path from this file's folder, or a built-in one such as paper/table-4."
        );

    private static Document? Merge(SourceFile source, Problems problems, Func<Scalar, SourceFile> open, int depth = 0)
    {
        Node? parsed = NodeReader.Parse(source.Text, source.Path, problems);
        if (parsed is not Mapping own)
        {
            const string Cure = "'reproduce new' writes a starter.";
            if (parsed is not null)
                problems.Add(parsed.Place, $"a definition is keys with values, such as 'images: ...'. {Cure}");
            return null;
        }

        if (own["extends"] is not { } extends)
            return new(own, [source], []);
        if (depth == MaxChain)
        {
            string fault = $"'extends' goes round in a circle, or more than {MaxChain} files deep.";
            problems.Add(extends.Place, $"{fault} Remove one link.");
            return null;
        }

        Scalar? name = Values.Scalar(extends, "extends", problems);
        SourceFile? file = name is null ? null : problems.Try(name.Place, () => open(name));
        Document? parent = file is null ? null : Merge(file, problems, open, depth + 1);
        return parent is null ? null : new(Extended(parent.Root, own), [source, .. parent.Sources], []);
    }

    private static Mapping Extended(Mapping parent, Mapping own)
    {
        Mapping merged = parent.Without(NotInherited) with { Place = own.Place };
        foreach ((Scalar key, Node value) in own.Without("extends").Entries)
        {
            bool isAdded = key.Text == "methods";
            merged = merged.With(key, isAdded ? new Sequence(value.Place, MergedMethods(parent, own)) : value);
        }

        return merged;
    }

    /// <summary>An entry with the name and label of an inherited one changes that one; any other is added.</summary>
    private static List<Node> MergedMethods(Mapping parent, Mapping own)
    {
        List<Node> inherited = MethodsOf(parent);
        List<Node> merged = [.. inherited];
        HashSet<int> changed = [];
        foreach (Node node in MethodsOf(own))
        {
            int same = inherited.FindIndex(other => AreCalledTheSame(node, other));
            if (same < 0 || !changed.Add(same))
            {
                merged.Add(node);
                continue;
            }

            foreach ((Scalar key, Node value) in ((Mapping)node).Entries)
                merged[same] = ((Mapping)merged[same]).With(key, value);
        }

        return merged;
    }

    private static bool AreCalledTheSame(Node first, Node second) =>
        first is Mapping a
        && second is Mapping b
        && a.TextOf("name") == b.TextOf("name")
        && a.TextOf("label") == b.TextOf("label");
}
