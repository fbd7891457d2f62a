using Reproduce.Experiments.Definitions;
using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Datasets;

/// <summary>Looks up dataset entries by name: in a definition's own manifest, then in the built-in ones.</summary>
internal sealed class DatasetCatalog(InputErrors errors, Action<string> notify)
{
    /// <summary>These hide a user's file of the same name. For any other built-in name, the user's file wins.</summary>
    private static readonly string[] ReservedNames =
    [
        "stairs", "parterre", "corridor", "road", "truck", "passerby", "station", "building", "tno-jeep", "tno-walker",
        "tno-steps", "tno-hedge", "tno-house",
    ];

    private readonly Lazy<List<DatasetEntry>> builtIn = new(() => DatasetEntry.BuiltIn(errors));
    private readonly Dictionary<string, List<DatasetEntry>> manifests = [];

    public IEnumerable<string> ImageNames(Document document) =>
        OwnEntries(document).Concat(builtIn.Value).Where(entry => !entry.HoldsKernels)
            .SelectMany(entry => entry.Sets.Prepend(entry.Name))
            .Distinct();

    /// <summary>The image or the set of images with that name, which a crop may follow. Empty if none.</summary>
    public List<DatasetEntry> Images(Document document, Scalar value) =>
        Find(document, value, value.Text[..^CropSuffixOf(value).Length]).FindAll(entry => !entry.HoldsKernels);

    /// <summary>The end of a name such as <c>set12-01@crop=0:0:64:64</c>. Empty if it asks for no crop.</summary>
    public static string CropSuffixOf(Scalar value) =>
        ImageAddress.Parse(value.AsPath) is { Number: null, Modifiers: [var only] }
        && only.StartsWith("crop=", StringComparison.Ordinal)
            ? "@" + only
            : "";

    /// <summary>The dataset entry that a blur such as <c>levin09#3</c> refers to, or null.</summary>
    public DatasetEntry? Kernels(Document document, Scalar value) =>
        Find(document, value, ImageAddress.Parse(value.Text).File).Find(entry => entry.HoldsKernels);

    /// <summary>Every entry that a definition refers to, even if the definition has errors.</summary>
    public IEnumerable<DatasetEntry> ReferencedBy(Document document)
    {
        Mapping root = document.Root;
        IEnumerable<Scalar> images = ScalarsIn(root["images"]).Concat(FindValues("on", root["methods"]));
        IEnumerable<Scalar> blurs = ((string[])["blur", "assumed_blur"])
            .SelectMany(key => ScalarsIn(root[key]).Concat(FindValues(key, root["conditions"])));
        return images.SelectMany(value => Images(document, value))
            .Concat(blurs.Select(value => Kernels(document, value)).OfType<DatasetEntry>());
    }

    private static IEnumerable<Scalar> ScalarsIn(Node? node) => node?.AsList.OfType<Scalar>() ?? [];

    private static IEnumerable<Scalar> FindValues(string key, Node? node) =>
        node switch
        {
            Sequence list => list.Items.SelectMany(item => FindValues(key, item)),
            Mapping map => ScalarsIn(map[key]).Concat(map.Entries.SelectMany(entry => FindValues(key, entry.Value))),
            _ => [],
        };

    private List<DatasetEntry> Find(Document document, Scalar value, string name)
    {
        List<DatasetEntry> own = OwnEntries(document).FindAll(entry => entry.Matches(name));
        if (own.Count > 0)
            return [.. own.DistinctBy(entry => entry.Name)];
        bool isHidden = !ReservedNames.Contains(name) && Path.Exists(Path.Combine(value.Location.Folder, name));
        return isHidden ? [] : builtIn.Value.FindAll(entry => entry.Matches(name));
    }

    private List<DatasetEntry> OwnEntries(Document document)
    {
        if (document.Root["dataset"] is not Scalar file)
            return [];
        if (!manifests.TryGetValue(file.AsPath, out List<DatasetEntry>? entries))
        {
            entries = errors.Try(file.Location, () => DatasetEntry.ReadManifest(file.AsPath, errors, notify)) ?? [];
            manifests[file.AsPath] = entries;
        }

        return entries;
    }
}
