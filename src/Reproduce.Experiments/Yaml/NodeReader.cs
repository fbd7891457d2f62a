using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Reproduce.Experiments.Yaml;

/// <summary>Builds nodes from YamlDotNet's events, refusing repeated keys, deep nesting and aliases that multiply.</summary>
internal sealed class NodeReader
{
    private const int MaxBytes = 1 << 20, MaxDepth = 32, MaxNodes = 500_000;

    private readonly Parser parser;
    private readonly Place origin;
    private readonly Problems problems;
    private readonly Dictionary<string, (Node Node, int Size, int Height)> anchors = [];
    private int nodes, deepest;

    private NodeReader(string text, Place origin, Problems problems) =>
        (parser, this.origin, this.problems) = (new(new StringReader(text)), origin, problems);

    public static string ReadText(string path, Action<string> notify) =>
        TextDecoding.Decode(Files.Read(path, MaxBytes), notice => notify($"{path}: {notice}"));

    public static Node? Parse(string text, string file, Problems problems) =>
        Parse(text, new Place(file, 1, 1, Path.GetDirectoryName(file) ?? ""), problems);

    /// <summary>The one document in the text, or null after adding a problem.</summary>
    public static Node? Parse(string text, Place origin, Problems problems)
    {
        // Text pasted from a web page brings no-break spaces and a code fence.
        string[] lines =
        [
            .. text.Replace('\u00A0', ' ').Split('\n').Select(line => line.StartsWith("```", StringComparison.Ordinal) ? "" : line),
        ];
        var reader = new NodeReader(string.Join('\n', lines), origin, problems);
        try
        {
            // The scanner reads a whole flow collection before the first event of it, so nesting is bounded here too.
            int open = 0;
            if (
                text.Any(letter =>
                    (
                        open = Math.Max(
                            0,
                            open
                                + (
                                    letter is '[' or '{' ? 1
                                    : letter is ']' or '}' ? -1
                                    : 0
                                )
                        )
                    ) > 1000
                )
            )
                throw new BadInputException($"this is nested more than {MaxDepth} deep. Flatten it.");
            return reader.ReadDocument();
        }
        catch (YamlException error)
        {
            if (Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith('\t') && line.Trim() != "") is >= 0 and int tabbed)
                problems.Add(reader.At(new(0, tabbed + 1, 1)), "YAML does not allow a tab here. Indent with spaces.");
            else
                problems.Add(
                    reader.At(error.Start),
                    $"this is not valid YAML ({error.Message.TrimEnd('.')}). Check the indentation, brackets and quotes here and just above."
                );
        }
        catch (BadInputException error)
        {
            problems.Add(reader.At(reader.parser.Current?.Start ?? Mark.Empty), error.Message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet's scanner fails this way on some unclosed brackets and bad escapes.
            problems.Add(
                reader.At(reader.parser.Current?.End ?? Mark.Empty),
                "this is not valid YAML. Check the brackets and quotes from here on."
            );
        }

        return null;
    }

    private Place At(Mark mark) => origin.Line == 0 ? origin : origin with { Line = (int)mark.Line, Column = (int)mark.Column };

    private Node ReadDocument()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
            throw new BadInputException("there is nothing here. 'reproduce new' writes a starter.");
        Node root = Read(depth: 0);
        parser.Consume<Events.DocumentEnd>();
        if (parser.TryConsume<Events.DocumentStart>(out _) && Read(depth: 0) is not Scalar { Text: "" })
            throw new BadInputException("a second document ends here. Put it in a file of its own.");
        return root;
    }

    private Node Read(int depth)
    {
        if (parser.Accept<Events.AnchorAlias>(out Events.AnchorAlias? alias))
        {
            if (!anchors.TryGetValue(alias.Value.Value, out (Node Node, int Size, int Height) target))
                throw new BadInputException($"there is no anchor '&{alias.Value}' above. If this is a file pattern, put it in quotes.");
            Count(target.Size, depth + target.Height);
            parser.MoveNext();
            return target.Node;
        }

        (int nodesBefore, int deepestBefore) = (nodes, deepest);
        deepest = 0;
        Count(1, depth);
        var start = parser.Consume<Events.NodeEvent>();
        Place place = At(start.Start);
        Node node = start switch
        {
            Events.Scalar scalar => new Scalar(place, scalar is { Style: ScalarStyle.Plain, Value: "~" or "null" } ? "" : scalar.Value),
            Events.SequenceStart => new Sequence(place, ReadItems(depth)),
            _ => new Mapping(place, ReadEntries(depth)),
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor.Value] = (node, nodes - nodesBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private void Count(int size, int depth)
    {
        (nodes, deepest) = (nodes + size, Math.Max(deepest, depth));
        if (depth > MaxDepth)
            throw new BadInputException($"this is nested more than {MaxDepth} deep. Flatten it.");
        if (nodes > MaxNodes)
            throw new BadInputException($"with its aliases expanded, this has more than {MaxNodes} values. Use ranges, or split it.");
    }

    private List<Node> ReadItems(int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
            items.Add(Read(depth + 1));
        return items;
    }

    private List<(Scalar Key, Node Value)> ReadEntries(int depth)
    {
        List<(Scalar Key, Node Value)> entries = [],
            merged = [];
        Dictionary<string, Place> seen = [];
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            Node key = Read(depth + 1), value = Read(depth + 1);
            if (key is not Scalar name)
                problems.Add(key.Place, "a key must be a word. If this is a {placeholder}, put it in quotes.");
            else if (name.Text == "<<" && value.AsList.All(item => item is Mapping))
                merged.AddRange(value.AsList.Cast<Mapping>().SelectMany(mapping => mapping.Entries));
            else if (seen.TryAdd(name.Text, name.Place))
                entries.Add((name, value));
            else
                problems.Add(name.Place, $"'{name.Text}' is already given on line {seen[name.Text].Line}. Keep one of them.");
        }

        return [.. entries, .. merged.Where(entry => seen.TryAdd(entry.Key.Text, entry.Key.Place))];
    }
}
