using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Yaml;

/// <summary>
/// A position in a YAML file, and the folder against which relative paths written there are resolved. For a
/// command-line option, <c>Line</c> is 0 and <c>File</c> is the option's text.
/// </summary>
internal readonly record struct Location(string File, int Line, int Column, string Folder)
{
    public override string ToString() => Line == 0 ? File : $"{File}:{Line}:{Column}";
}

/// <summary>A YAML value. Scalars are kept as text, so that none is misread as octal or as a float32.</summary>
internal abstract record Node(Location Location)
{
    /// <summary>The items of a sequence. Any other node counts as a list of one item.</summary>
    public IReadOnlyList<Node> AsList => this is Sequence sequence ? sequence.Items : [this];
}

internal sealed record Scalar(Location Location, string Text) : Node(Location)
{
    /// <summary>Whether it is in quotes or a block scalar, which makes it a string and never a number.</summary>
    public bool IsQuoted { get; init; }

    public string AsPath => Path.Combine(Location.Folder, HomeFolder.Expand(Text.Replace('\\', '/')));
}

internal sealed record Sequence(Location Location, IReadOnlyList<Node> Items) : Node(Location);

internal sealed record Mapping(Location Location, IReadOnlyList<(Scalar Key, Node Value)> Entries) : Node(Location)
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
