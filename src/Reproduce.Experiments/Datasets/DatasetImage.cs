using System.Text.RegularExpressions;
using Reproduce.Experiments.Datasets.Synthetic;
using Reproduce.Experiments.Yaml;

namespace Reproduce.Experiments.Datasets;

/// <summary>One entry of a manifest: where an image or a file of kernels comes from, and how to know it.</summary>
internal sealed partial record DatasetImage(
    string Name,
    string File,
    string Sha256,
    Uri? Address,
    ImageSource Source,
    int[] Crop,
    double? OriginalRms,
    string? Scene,
    string Credit,
    string Terms)
{
    private const int Version = 1;

    private static readonly Key[] ManifestKeys =
    [
        new("images", "", Schema.Text),
        new("kernels", "", Schema.Text),
        new("version", "", Schema.Number),
    ];

    private static readonly Key[] EntryKeys =
    [
        new("name", "It is what definitions call the image.", Schema.Text, IsRequired: true),
        new("file", "It names the downloaded copy.", Schema.Text, IsRequired: true),
        new("sha256", "It identifies the file.", Schema.Text, IsRequired: true),
        new("url", "", Schema.Text),
        new("bytes", "", Schema.Number),
        new("sets", "", Schema.Texts),
        new("role", "", Schema.Text),
        new("crop", "", Schema.Text),
        new("original_rms", "", Schema.Text),
        new("synthetic", "", Schema.Text),
        new("credit", "", Schema.Text),
        new("terms", "", Schema.Text),
    ];

    /// <summary>The size of the file, if the manifest gives it.</summary>
    public double? Bytes { get; private init; }

    /// <summary>Further names, each of which stands for all the entries that have it.</summary>
    public IReadOnlyList<string> Sets { get; private init; } = [];

    public bool HoldsKernels { get; private init; }

    public bool AnswersTo(string name) => Name == name || Sets.Contains(name);

    public static List<DatasetImage> BuiltIn(Problems problems)
    {
        List<DatasetImage> images = [];
        foreach (string path in BuiltInFiles.DefinitionsIn(BuiltInFiles.Datasets))
            images.AddRange(ReadManifest(path, problems, _ => { }));
        return images;
    }

    public static List<DatasetImage> ReadManifest(string path, Problems problems, Action<string> notify)
    {
        if (NodeReader.Parse(NodeReader.ReadText(path, notify), path, problems) is not { } root)
            return [];
        var manifest = new Fields(root, ManifestKeys, problems);
        manifest.RequireVersion(Version);
        List<DatasetImage> images = [];
        if (manifest["images"] is null && manifest["kernels"] is null)
            problems.Add(root.Place, "'images' is missing. It lists the files.");
        foreach (string kind in (string[])["images", "kernels"])
        {
            foreach (Node item in manifest.Items(kind))
            {
                if (Read(new(item, EntryKeys, problems), problems) is { } image)
                    images.Add(image with { HoldsKernels = kind == "kernels" });
            }
        }

        return images;
    }

    private static DatasetImage? Read(Fields fields, Problems problems)
    {
        int before = problems.Count;
        string? Matching(string key, Regex form, string cure)
        {
            if (fields.Scalar(key) is { } value && !form.IsMatch(value.Text))
                problems.Add(value.Place, $"'{key}' cannot be '{value.Text}'. {cure}");
            return fields.Text(key);
        }

        string? file = Matching("file", PlainFileName(), "Give a file name with no folder.");
        string? hash = Matching("sha256", Sha256Form(), "Give 64 hexadecimal digits.");
        Uri? address = AddressOf(fields, problems);
        int[] crop = fields.Rectangle("crop");
        ImageSource source = fields.Choice("role", ["original", "stand-in"]) switch
        {
            "original" => ImageSource.Original,
            "stand-in" => ImageSource.StandIn,
            _ => ImageSource.File,
        };
        double? rms = fields.Number("original_rms", 0);
        string? scene = fields.Choice("synthetic", [.. Scenes.Names]);
        if (problems.Count > before || fields.Text("name") is not { } name || file is null || hash is null)
            return null;
        string credit = fields.Text("credit") ?? "";
        string terms = fields.Text("terms") ?? "";
        return new(name, file, hash.ToLowerInvariant(), address, source, crop, rms, scene, credit, terms)
        {
            Bytes = fields.Number("bytes", 0),
            Sets = [.. fields.Scalars("sets").Select(set => set.Text)],
        };
    }

    private static Uri? AddressOf(Fields fields, Problems problems)
    {
        if (fields.Scalar("url") is not { } url)
            return null;
        if (Uri.TryCreate(url.Text, UriKind.Absolute, out Uri? address) && address.Scheme is "https" or "http")
            return address;
        problems.Add(url.Place, "'url' must be an address that begins with https:// or http://.");
        return null;
    }

    [GeneratedRegex(@"^\w[\w .+()-]{0,150}\z")]
    private static partial Regex PlainFileName();

    [GeneratedRegex(@"^[0-9a-fA-F]{64}\z")]
    private static partial Regex Sha256Form();
}
