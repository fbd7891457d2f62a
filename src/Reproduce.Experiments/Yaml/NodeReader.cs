using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Reproduce.Experiments.Yaml;

/// <summary>
/// Builds nodes from YamlDotNet's events, refusing repeated keys, deep nesting and aliases that multiply.
/// </summary>
internal sealed class NodeReader
{
    private const int MaxBytes = 1 << 20;
    private const int MaxDepth = 32;
    private const int MaxNodes = 500_000;
    private const int MaxOpenBrackets = 1000;
    private static readonly string TooDeep = $"this is nested more than {MaxDepth} deep. Flatten it.";

    private readonly Parser parser;
    private readonly Place origin;
    private readonly Problems problems;
    private readonly Dictionary<string, Anchor> anchors = [];
    private int nodes;
    private int deepest;

    private NodeReader(string text, Place origin, Problems problems)
    {
        parser = new(new StringReader(text));
        this.origin = origin;
        this.problems = problems;
    }

    public static string ReadText(string path, Action<string> notify) =>
        TextDecoding.Decode(Files.Read(path, MaxBytes), notice => notify($"{path}: {notice}"));

    public static Node? Parse(string text, string file, Problems problems) =>
        Parse(text, new Place(file, 1, 1, Path.GetDirectoryName(file) ?? ""), problems);

    /// <summary>The one document in the text, or null after adding a problem.</summary>
    public static Node? Parse(string text, Place origin, Problems problems)
    {
        // Text pasted from a web page brings no-break spaces and a code fence.
        static string Unfenced(string line) => line.StartsWith("```", StringComparison.Ordinal) ? "" : line;
        string[] lines = [.. text.Replace('\u00A0', ' ').Split('\n').Select(Unfenced)];
        var reader = new NodeReader(string.Join('\n', lines), origin, problems);
        try
        {
            RequireFewOpenBrackets(text);
            return reader.ReadDocument();
        }
        catch (YamlException error)
        {
            (Mark at, string message) = SyntaxErrors.Explain(error, lines);
            problems.Add(reader.At(at), message);
        }
        catch (BadInputException error)
        {
            problems.Add(reader.At(reader.parser.Current?.Start ?? Mark.Empty), error.Message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet's scanner fails this way on some unclosed brackets and bad escapes.
            Place place = reader.At(reader.parser.Current?.End ?? Mark.Empty);
            problems.Add(place, "this is not valid YAML. Check the brackets and quotes from here on.");
        }

        return null;
    }

    /// <summary>The scanner reads a whole flow collection before its first event, so this is checked first.</summary>
    private static void RequireFewOpenBrackets(string text)
    {
        int open = 0;
        foreach (char letter in text)
        {
            if (letter is '[' or '{')
                open++;
            else if (letter is ']' or '}' && open > 0)
                open--;
            if (open > MaxOpenBrackets)
                throw new BadInputException(TooDeep);
        }
    }

    private Place At(Mark mark) =>
        origin.Line == 0 ? origin : origin with { Line = (int)mark.Line, Column = (int)mark.Column };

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
            return ReadAlias(alias, depth);

        int nodesBefore = nodes;
        int deepestBefore = deepest;
        deepest = 0;
        Count(1, depth);
        var start = parser.Consume<Events.NodeEvent>();
        Place place = At(start.Start);
        Node node = start switch
        {
            Events.Scalar scalar => ReadScalar(scalar, place),
            Events.SequenceStart => new Sequence(place, ReadItems(depth)),
            _ => new Mapping(place, ReadEntries(depth)),
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor.Value] = new(node, nodes - nodesBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private Node ReadAlias(Events.AnchorAlias alias, int depth)
    {
        if (!anchors.TryGetValue(alias.Value.Value, out Anchor? target))
        {
            throw new BadInputException(
                $"there is no anchor '&{alias.Value}' above. If this is a file pattern, put it in quotes."
            );
        }

        Count(target.Size, depth + target.Height);
        parser.MoveNext();
        return target.Node;
    }

    private Scalar ReadScalar(Events.Scalar scalar, Place place)
    {
        if (scalar.Style == ScalarStyle.DoubleQuoted && SyntaxErrors.IsMangledPath(scalar.Value))
            problems.Add(place, SyntaxErrors.Backslashes);
        bool isPlain = scalar.Style == ScalarStyle.Plain;
        bool isNull = isPlain && scalar.Value is ("~" or "null");
        return new(place, isNull ? "" : scalar.Value) { IsQuoted = !isPlain };
    }

    private void Count(int size, int depth)
    {
        nodes += size;
        deepest = Math.Max(deepest, depth);
        if (depth > MaxDepth)
            throw new BadInputException(TooDeep);
        if (nodes > MaxNodes)
        {
            throw new BadInputException(
                $"with its aliases expanded, this has more than {MaxNodes} values. Use ranges, or split it."
            );
        }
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
        List<(Scalar Key, Node Value)> entries = [];
        List<(Scalar Key, Node Value)> merged = [];
        Dictionary<string, int> lines = [];
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            Node key = Read(depth + 1);
            Node value = Read(depth + 1);
            if (key is not Scalar name)
                problems.Add(key.Place, "a key must be a word. If this is a {placeholder}, put it in quotes.");
            else if (name.Text == "<<" && value.AsList.All(item => item is Mapping))
                merged.AddRange(value.AsList.Cast<Mapping>().SelectMany(mapping => mapping.Entries));
            else if (lines.TryAdd(name.Text, name.Place.Line))
                entries.Add((name, value));
            else
                problems.Add(name.Place, $"'{name.Text}' is already given on line {lines[name.Text]}. Keep one.");
        }

        return [.. entries.Concat(merged).DistinctBy(entry => entry.Key.Text)];
    }

    /// <summary>A node that aliases can name, with how many values it holds and how deep they go.</summary>
    private sealed record Anchor(Node Node, int Size, int Height);
}
