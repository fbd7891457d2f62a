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
    private Definition? definition;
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
        definition ??= ReadDefinition();
        images ??= definition is null ? [] : Library(errors).Resolve(definition).ConvertAll(found => found.Image);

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
                _ => Blur(input, "assumed_blur", known => known.AssumedBlur),
            };
            BlurSpec blur = Blur(input, "blur", known => known.Blur);
            condition = new(input["condition"]!, blur, assumedBlur, input.Condition);
            conditions[input.Condition] = condition;
        }

        return new(found, condition, input.Seed);
    }

    /// <summary>Only the images and kernels are needed, so other errors in the definition are ignored.</summary>
    private Definition? ReadDefinition() =>
        recorded.Provenance.Replay(recorded.Folder, errors) is { } document
            ? new DefinitionReader(new(), _ => { }) { FindKernels = Library(errors).FindKernels }.ReadInputs(document)
            : null;

    /// <summary>
    /// Only the definition knows which of its files a kernel's path starts at. If the kernel is gone, parsing its name
    /// gives the error.
    /// </summary>
    private BlurSpec Blur(Case input, string column, Func<Condition, BlurSpec?> blurOf) =>
        definition?.Conditions
            .Where(condition => condition.Values["condition"] == input["condition"])
            .Select(blurOf)
            .FirstOrDefault(blur => blur?.Name == input[column])
        ?? BlurSpec.Parse(input[column]!, definition?.Document.Root.Location.Folder ?? "", _ => { });
}
