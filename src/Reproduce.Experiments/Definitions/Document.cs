using Reproduce.Experiments.Yaml;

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
    private static readonly string[] NotInherited = ["title", "description", "published", "figures", "claims"];

    public string Path => Sources[0].Path;

    /// <summary>Reads a file and those that it extends.</summary>
    public static Document? Load(string path, Problems problems, Action<string> notify)
    {
        return Merge(Read(path), problems, parent =>
            BuiltInFiles.FindDefinition(parent.Text.Replace('\\', '/'), parent.Place.Folder) is { } found
                ? Read(found)
                : throw new Imaging.BadInputException(
                    $"there is no definition '{parent.Text}' to extend. Give a path from this file's folder, or a built-in one such as paper/table-4."
                )
        );

        SourceFile Read(string file) => new(file, NodeReader.ReadText(file, notify));
    }

    /// <summary>Builds it again from texts that were recorded, whatever the files say now.</summary>
    public static Document? Replay(IReadOnlyList<SourceFile> sources, Problems problems)
    {
        int next = 1;
        return Merge(sources[0], problems, _ =>
            sources.ElementAtOrDefault(next++) ?? throw new Imaging.BadInputException("the definition that this extends was not recorded.")
        );
    }

    /// <summary>The entries under <c>methods</c>, with a bare name spelt out.</summary>
    public static List<Node> MethodsOf(Mapping root) =>
        [
            .. (root["methods"]?.AsList ?? [])
                .Where(item => item is not Scalar { Text: "" })
                .Select(item => item is Scalar name ? new Mapping(name.Place, [(name with { Text = "name" }, name)]) : item),
        ];

    private static Document? Merge(SourceFile source, Problems problems, Func<Scalar, SourceFile> open, int depth = 0)
    {
        Node? parsed = NodeReader.Parse(source.Text, source.Path, problems);
        if (parsed is not Mapping own)
        {
            if (parsed is not null)
                problems.Add(parsed.Place, "a definition is keys with values, such as 'images: ...'. 'reproduce new' writes a starter.");
            return null;
        }

        if (own["extends"] is not { } extends)
            return new(own, [source], []);
        if (depth == MaxChain)
            problems.Add(extends.Place, $"'extends' goes round in a circle, or more than {MaxChain} files deep. Remove one link.");
        if (
            depth == MaxChain
            || Values.Scalar(extends, "extends", problems) is not { } name
            || problems.Try(name.Place, () => open(name)) is not { } file
            || Merge(file, problems, open, depth + 1) is not { } parent
        )
        {
            return null;
        }

        Mapping merged = own.Without("extends")
            .Entries.Aggregate(parent.Root.Without(NotInherited) with { Place = own.Place }, (root, entry) =>
                root.With(
                    entry.Key,
                    entry.Key.Text == "methods"
                        ? new Sequence(entry.Value.Place, MergeMethods(MethodsOf(parent.Root), MethodsOf(own)))
                        : entry.Value
                )
            );
        return new(merged, [source, .. parent.Sources], []);
    }

    /// <summary>An entry with the name and label of an inherited one changes that one; any other is added.</summary>
    private static List<Node> MergeMethods(List<Node> inherited, List<Node> own)
    {
        List<Node> merged = [.. inherited];
        HashSet<int> changed = [];
        foreach (Node node in own)
        {
            int same = inherited.FindIndex(other =>
                other is Mapping a && node is Mapping b && a.TextOf("name") == b.TextOf("name") && a.TextOf("label") == b.TextOf("label")
            );
            if (same >= 0 && changed.Add(same))
                merged[same] = ((Mapping)node).Entries.Aggregate((Mapping)merged[same], (entry, change) =>
                    entry.With(change.Key, change.Value)
                );
            else
                merged.Add(node);
        }

        return merged;
    }
}
