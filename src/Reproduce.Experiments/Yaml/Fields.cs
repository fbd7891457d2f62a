using Reproduce.Imaging;

namespace Reproduce.Experiments.Yaml;

/// <summary>Typed access to a mapping. A bad value adds a problem and reads as absent, so reading goes on.</summary>
internal sealed class Fields
{
    private readonly Mapping mapping;
    private readonly IReadOnlyList<Key> keys;
    private readonly Problems problems;

    public Fields(Node node, IReadOnlyList<Key> keys, Problems problems)
    {
        mapping = node as Mapping ?? new(node.Place, []);
        this.keys = keys;
        this.problems = problems;
        if (node is not Mapping)
        {
            problems.Add(node.Place, $"expected keys with values here, such as '{keys[0].Name}: ...'.");
            return;
        }

        string[] names = [.. keys.Select(key => key.Name)];
        foreach ((Scalar key, _) in mapping.Without(names).Entries)
            problems.Add(key.Place, $"unknown key '{key.Text}'. {Suggestion.For(key.Text, names)}");
        foreach (Key key in keys.Where(key => key.IsRequired && this[key.Name] is null))
            problems.Add(node.Place, $"'{key.Name}' is missing. {key.Description}");
    }

    public Place Place => mapping.Place;

    /// <summary>The value, or null if it is absent, empty, or not one of the keys.</summary>
    public Node? this[string key] =>
        keys.Any(known => known.Name == key) && mapping[key] is not Scalar { Text: "" } ? mapping[key] : null;

    public Scalar? Scalar(string key) => this[key] is { } node ? Values.Scalar(node, key, problems) : null;

    public string? Text(string key) => Scalar(key)?.Text;

    public IReadOnlyList<Node> Items(string key) => this[key]?.AsList ?? [];

    public IReadOnlyList<Scalar> Scalars(string key) =>
        [.. Items(key).Select(item => Values.Scalar(item, key, problems)).OfType<Scalar>()];

    public double? Number(
        string key,
        double minimum = double.MinValue,
        double maximum = double.MaxValue,
        bool whole = false
    ) => Scalar(key) is { } scalar ? Values.Number(scalar, key, problems, minimum, maximum, whole) : null;

    public int? Whole(string key, int minimum, int maximum = int.MaxValue) =>
        (int?)Number(key, minimum, maximum, whole: true);

    public string? Choice(string key, IReadOnlyCollection<string> choices) =>
        Scalar(key) is { } scalar ? Values.Choice(scalar, key, choices, problems) : null;

    public bool? Flag(string key) => Choice(key, ["true", "false"]) is { } word ? word == "true" : null;

    /// <summary>x, y, width and height in pixels, or nothing.</summary>
    public int[] Rectangle(string key)
    {
        int Read(Scalar number) => (int)(Values.Number(number, key, problems, 0, int.MaxValue, whole: true) ?? 1);
        int[] numbers = [.. Scalars(key).Select(Read)];
        if (numbers is [] or [_, _, > 0, > 0])
            return numbers;
        problems.Add(this[key]!.Place, $"'{key}' is [x, y, width, height] in pixels.");
        return [];
    }

    /// <summary>Every stored format carries a version; a file without one is of the first.</summary>
    public void RequireVersion(int newest)
    {
        if (Whole("version", 1) is { } version && version > newest)
        {
            problems.Add(
                this["version"]!.Place,
                $"this is version {Numbers.Format(version)} of the format, and this release reads up to {newest}. "
                    + "Update reproduce."
            );
        }
    }
}
