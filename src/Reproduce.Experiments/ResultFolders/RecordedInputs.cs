using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Imaging.Psf;

namespace Reproduce.Experiments.ResultFolders;

/// <summary>Finds the images and kernels of a result folder, so that a row's input can be made again.</summary>
internal sealed class RecordedInputs(
    RecordedExperiment recorded,
    DataFolders data,
    bool allowsDownloads,
    Action<string> notify,
    CancellationToken cancellation
)
{
    private readonly InputErrors errors = new();
    private readonly Dictionary<NamedValues, Condition> conditions = [];
    private List<TestImage>? images;

    /// <summary>An image library that uses the recorded source of each image: real frame or synthetic scene.</summary>
    public ImageLibrary Library(InputErrors collected)
    {
        Provenance provenance = recorded.Provenance;
        IEnumerable<ImageProvenance> recordedImages =
            provenance.Images.Concat(provenance.TrainingImages).DistinctBy(image => image.Name);
        return new(data, collected, notify)
        {
            AllowsDownloads = allowsDownloads,
            Cancellation = cancellation,
            ReadsFirstFrameOnly = provenance.IsVersion1,
            RecordedSources = recordedImages.ToDictionary(image => image.Name, image => image.Source),
        };
    }

    /// <exception cref="BadInputException">The image or a kernel file is gone or has changed.</exception>
    public Input InputOf(Row row)
    {
        Case input = row.Case;
        images ??= FindImages();

        // Among identical images the name still matters: it names exported files and those of a results folder.
        IEnumerable<TestImage> same = images.Where(image => image.PixelHash == input.Image.PixelHash);
        if (same.MaxBy(image => image.Name == input.Image.Name) is not { } found)
        {
            string advice = input.Image.Source == ImageSource.File
                ? "It must be where the definition names it, seen from the results, and unchanged."
                : "Add --fetch to download it, or pass its folder with --data.";
            throw new BadInputException($"the image '{input.Image.Name}' is not to be had. {advice}");
        }

        if (!conditions.TryGetValue(input.Condition, out Condition? condition))
        {
            BlurSpec? assumedBlur = input["assumed_blur"]! switch
            {
                "" => null,
                _ when row.FoundBlur != "" => Condition.Estimated,
                string assumed => Blur(assumed),
            };
            condition = new(input["condition"]!, Blur(input["blur"]!), assumedBlur, input.Condition);
            conditions[input.Condition] = condition;
        }

        return new(found, condition, input.Seed);
    }

    private List<TestImage> FindImages()
    {
        if (recorded.Provenance.Replay(recorded.Folder, errors) is not { } document)
            return [];

        // Only the images are needed, so other errors in the definition are ignored.
        Definition definition = new DefinitionReader(new(), _ => { }).ReadInputs(document);
        return Library(errors).Resolve(definition).ConvertAll(found => found.Image);
    }

    /// <summary>
    /// A kernel's path may be relative to any of the definition's files, or to where <c>--set</c> ran.
    /// </summary>
    private BlurSpec Blur(string spec)
    {
        Provenance provenance = recorded.Provenance;
        if (provenance.Replay(recorded.Folder, errors) is { } document)
        {
            var written = new Scalar(document.Root.Location, spec);
            if (Library(errors).FindKernels(document, written) is [var ofDataset])
                return ofDataset;
        }

        string Located(string path) => Provenance.ToFullPath(path, recorded.Folder);
        string[] folders = [.. provenance.Sources.Select(source => Path.GetDirectoryName(Located(source.Path))!)];
        foreach (string folder in folders)
        {
            try
            {
                return BlurSpec.Parse(spec, folder, _ => { });
            }
            catch (BadInputException)
            {
                // It is not in this folder.
            }
        }

        return BlurSpec.Parse(spec, Located(provenance.WorkingFolder), _ => { });
    }
}
