using System.Text.RegularExpressions;
using Reproduce.Experiments.Datasets.Synthetic;

namespace Reproduce.Experiments.Datasets;

/// <summary>An entry of a dataset manifest: an image or a file of kernels, with its URL and hash.</summary>
internal sealed partial record DatasetEntry(
    string Name,
    string File,
    string Sha256,
    Uri? Url,
    ImageSource Source,
    int[] Crop,
    double? OriginalRms,
    string? Scene,
    string Credit,
    string Terms)
{
    private const int Version = 1;

    private static readonly KeySpec[] ManifestKeys = OptionalKeys("images", "kernels", "version");

    private static readonly KeySpec[] EntryKeys =
    [
        new("name", "It is what definitions call the image.", Schema.Text, IsRequired: true),
        new("file", "It names the downloaded copy.", Schema.Text, IsRequired: true),
        new("sha256", "It identifies the file.", Schema.Text, IsRequired: true),
        .. OptionalKeys("url", "bytes", "sets", "role", "crop", "original_rms", "synthetic", "credit", "terms"),
    ];

    /// <summary>The size of the file, if the manifest gives it.</summary>
    public double? Bytes { get; private init; }

    /// <summary>The named sets, such as <c>set12</c>, to which it belongs.</summary>
    public IReadOnlyList<string> Sets { get; private init; } = [];

    public bool HoldsKernels { get; private init; }

    public bool Matches(string name) => Name == name || Sets.Contains(name);

    public static List<DatasetEntry> BuiltIn(InputErrors errors)
    {
        IEnumerable<string> manifests = BuiltInFiles.DefinitionsIn(BuiltInFiles.Datasets);
        return [.. manifests.SelectMany(path => ReadManifest(path, errors, _ => { }))];
    }

    public static List<DatasetEntry> ReadManifest(string path, InputErrors errors, Action<string> notify)
    {
        if (YamlParser.Parse(YamlParser.ReadText(path, notify), path, errors) is not { } root)
            return [];
        var manifest = new Fields(root, ManifestKeys, errors);
        manifest.RequireVersion(Version);
        List<DatasetEntry> entries = [];
        HashSet<string> names = [];
        if (manifest["images"] is null && manifest["kernels"] is null)
            errors.Add(root.Location, "'images' is missing. It lists the files.");
        foreach (string kind in (string[])["images", "kernels"])
        {
            foreach (Node item in manifest.Items(kind))
            {
                if (Read(new(item, EntryKeys, errors), errors) is not { } entry)
                    continue;
                if (!names.Add(entry.Name))
                    notify($"{item.Location}: an earlier entry is also called '{entry.Name}', and hides this one.");
                entries.Add(entry with { HoldsKernels = kind == "kernels" });
            }
        }

        return entries;
    }

    /// <summary>Manifests have no published schema, so only the names of these keys matter.</summary>
    private static KeySpec[] OptionalKeys(params string[] names) =>
        [.. names.Select(name => new KeySpec(name, "", Schema.Text))];

    private static DatasetEntry? Read(Fields fields, InputErrors errors)
    {
        int errorsBefore = errors.Count;
        string? ReadMatching(string key, Regex pattern, string advice)
        {
            if (fields.Scalar(key) is { } value && !pattern.IsMatch(value.Text))
                errors.Add(value.Location, $"'{key}' cannot be '{value.Text}'. {advice}");
            return fields.Text(key);
        }

        string? file = ReadMatching("file", PlainFileName(), "Give a file name with no folder.");
        string? hash = ReadMatching("sha256", Sha256Hex(), "Give 64 hexadecimal digits.");
        Uri? address = ReadUrl(fields, errors);
        int[] crop = fields.Rectangle("crop");
        ImageSource source = fields.Choice("role", ["original", "stand-in"]) switch
        {
            "original" => ImageSource.Original,
            "stand-in" => ImageSource.StandIn,
            _ => ImageSource.File,
        };
        double? rms = fields.Number("original_rms", 0);
        string? scene = fields.Choice("synthetic", [.. Scenes.Names]);
        if (errors.Count > errorsBefore || fields.Text("name") is not { } name || file is null || hash is null)
            return null;
        string credit = fields.Text("credit") ?? "";
        string terms = fields.Text("terms") ?? "";
        return new(name, file, hash.ToLowerInvariant(), address, source, crop, rms, scene, credit, terms)
        {
            Bytes = fields.Number("bytes", 0),
            Sets = [.. fields.Scalars("sets").Select(set => set.Text)],
        };
    }

    private static Uri? ReadUrl(Fields fields, InputErrors errors)
    {
        if (fields.Scalar("url") is not { } url)
            return null;
        if (Uri.TryCreate(url.Text, UriKind.Absolute, out Uri? address) && address.Scheme is "https" or "http")
            return address;
        errors.Add(url.Location, "'url' must be an address that begins with https:// or http://.");
        return null;
    }

    [GeneratedRegex(@"^\w[\w .+()-]{0,150}\z")]
    private static partial Regex PlainFileName();

    [GeneratedRegex(@"^[0-9a-fA-F]{64}\z")]
    private static partial Regex Sha256Hex();
}
