namespace Reproduce.Experiments.Yaml;

/// <summary>
/// Where something was written, and the folder that paths written there start at. Line 0 is the command line.
/// </summary>
internal readonly record struct Place(string File, int Line, int Column, string Folder)
{
    public override string ToString() => Line == 0 ? File : $"{File}:{Line}:{Column}";
}

/// <summary>A YAML value with its place. Scalars stay text, so that nothing is read as octal or as a float32.</summary>
internal abstract record Node(Place Place)
{
    /// <summary>The items of a list, or else the value alone.</summary>
    public IReadOnlyList<Node> AsList => this is Sequence sequence ? sequence.Items : [this];
}

internal sealed record Scalar(Place Place, string Text) : Node(Place)
{
    /// <summary>Whether it was written as text, in quotes or as a block, and so is no number.</summary>
    public bool IsQuoted { get; init; }

    public string AsPath => Path.Combine(Place.Folder, Text.Replace('\\', '/'));
}

internal sealed record Sequence(Place Place, IReadOnlyList<Node> Items) : Node(Place);

internal sealed record Mapping(Place Place, IReadOnlyList<(Scalar Key, Node Value)> Entries) : Node(Place)
{
    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key).Value;

    public string? TextOf(string key) => (this[key] as Scalar)?.Text;

    public Mapping With(Scalar key, Node value)
    {
        if (this[key.Text] is null)
            return this with { Entries = [.. Entries, (key, value)] };
        return this with { Entries = [.. Entries.Select(entry => entry.Key.Text == key.Text ? (key, value) : entry)] };
    }

    public Mapping Without(params string[] keys) =>
        this with { Entries = [.. Entries.Where(entry => !keys.Contains(entry.Key.Text))] };
}
