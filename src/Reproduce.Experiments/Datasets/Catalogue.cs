using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Datasets;

/// <summary>The dataset entries that a definition can name: its own manifest's, then the built-in ones.</summary>
internal sealed class Catalogue(Problems problems, Action<string> notify)
{
    private readonly Lazy<List<DatasetImage>> builtIn = new(() => DatasetImage.BuiltIn(problems));
    private readonly Dictionary<string, List<DatasetImage>> manifests = [];

    public IEnumerable<string> ImageNames(Document document) =>
        Own(document).Concat(builtIn.Value).Where(entry => !entry.HoldsKernels)
            .SelectMany(entry => entry.Sets.Prepend(entry.Name))
            .Distinct();

    /// <summary>One image, a whole set, or none.</summary>
    public List<DatasetImage> Images(Document document, Scalar written) =>
        Named(document, written, written.Text).FindAll(entry => !entry.HoldsKernels);

    /// <summary>The file of kernels that a blur such as <c>levin09#3</c> is from, if it is from a dataset.</summary>
    public DatasetImage? Kernels(Document document, Scalar written) =>
        Named(document, written, ImageAddress.Parse(written.Text).File).Find(entry => entry.HoldsKernels);

    /// <summary>All that a definition names, whether or not the rest of it is right.</summary>
    public IEnumerable<DatasetImage> NamedBy(Document document)
    {
        Mapping root = document.Root;
        IEnumerable<Scalar> images = Words(root["images"]).Concat(Under("on", root["methods"]));
        IEnumerable<Scalar> blurs = ((string[])["blur", "assumed_blur"])
            .SelectMany(key => Words(root[key]).Concat(Under(key, root["conditions"])));
        return images.SelectMany(written => Images(document, written))
            .Concat(blurs.Select(written => Kernels(document, written)).OfType<DatasetImage>());
    }

    private static IEnumerable<Scalar> Words(Node? node) => node?.AsList.OfType<Scalar>() ?? [];

    private static IEnumerable<Scalar> Under(string key, Node? node) =>
        node switch
        {
            Sequence list => list.Items.SelectMany(item => Under(key, item)),
            Mapping map => Words(map[key]).Concat(map.Entries.SelectMany(entry => Under(key, entry.Value))),
            _ => [],
        };

    /// <summary>A built-in name that is newer than the first release gives way to a user's file or folder.</summary>
    private List<DatasetImage> Named(Document document, Scalar written, string name)
    {
        List<DatasetImage> own = Own(document).FindAll(entry => entry.AnswersTo(name));
        if (own.Count > 0)
            return [.. own.DistinctBy(entry => entry.Name)];
        bool isNewer = !FirstRelease.ImageNames.Contains(name);
        bool givesWay = isNewer && Path.Exists(Path.Combine(written.Place.Folder, name));
        return givesWay ? [] : builtIn.Value.FindAll(entry => entry.AnswersTo(name));
    }

    private List<DatasetImage> Own(Document document)
    {
        if (document.Root["dataset"] is not Scalar file)
            return [];
        if (!manifests.TryGetValue(file.AsPath, out List<DatasetImage>? entries))
        {
            entries = problems.Try(file.Place, () => DatasetImage.ReadManifest(file.AsPath, problems, notify)) ?? [];
            manifests[file.AsPath] = entries;
        }

        return entries;
    }
}
