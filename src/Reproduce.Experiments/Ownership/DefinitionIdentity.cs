using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Results;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Ownership;

/// <summary>Tells apart definitions of the same file name, whose results would go into the same folder.</summary>
/// <param name="Location">Where the definition is, or was when its results were written.</param>
/// <param name="Sources">Its text, and that of the files that it extends.</param>
/// <param name="Images">Its clean images.</param>
/// <param name="Methods">The names of its methods.</param>
internal sealed record DefinitionIdentity(
    string Location,
    IReadOnlyList<SourceFile> Sources,
    IEnumerable<ImageProvenance> Images,
    IEnumerable<string> Methods
)
{
    /// <summary>A dataset's image goes by its name, since <c>--fetch</c> changes its pixels.</summary>
    private IEnumerable<string> ImageIds =>
        from image in Images
        select image.Source == RecordedImage.NameOf(ImageSource.File) ? image.PixelsSha256 : image.Name;

    public static DefinitionIdentity Of(Experiment experiment) =>
        new(
            experiment.Definition.Document.Path,
            experiment.Definition.Document.Sources,
            experiment.Images.Select(ImageProvenance.Of),
            experiment.Definition.Methods.Select(method => method.Name)
        );

    public static DefinitionIdentity Of(Provenance provenance, string folder) =>
        new(
            provenance.DefinitionFile(folder),
            provenance.Sources,
            provenance.Images,
            provenance.Methods.Select(method => method.Name)
        );

    /// <summary>A message if the folder has the results of another definition, and otherwise none.</summary>
    /// <param name="folder">The experiment's folder.</param>
    /// <param name="keys">The keys of the new rows, as far as they are known.</param>
    /// <param name="notify">Told when it is only likely that the definition is the same.</param>
    public IEnumerable<string> Conflicts(string folder, IEnumerable<string> keys, Action<string> notify)
    {
        if (Provenance.TryRead(folder) is not { } provenance)
            return [];
        DefinitionIdentity earlier = Of(provenance, folder);
        if (Paths.AreSame(earlier.Location, Location))
            return [];

        // Earlier releases, which wrote no list, recorded the path without following a link to the results.
        bool hasList = File.Exists(Path.Combine(folder, WrittenFiles.ListName));
        bool isUnresolved = !hasList && provenance.ResolvedSource is null;
        if (isUnresolved && Paths.AreSame(Provenance.ToFullPath(provenance.Sources[0].Path, folder), Location))
            return [];

        // Equal texts prove little, since 'new' gives every project the same one, and paths in it are relative.
        bool hasSameText = earlier.Sources.Select(TextOf).SequenceEqual(Sources.Select(TextOf));
        bool isBuiltIn = Provenance.IsBuiltIn(earlier.Location) || Provenance.IsBuiltIn(Location);
        if (hasSameText && (isBuiltIn || Covers(keys, folder)))
            return [];

        string shown = Path.GetRelativePath(".", earlier.Location);
        bool isRelated = earlier.ImageIds.Intersect(ImageIds).Any() && earlier.Methods.Intersect(Methods).Any();
        if (File.Exists(earlier.Location) || !isRelated)
        {
            return
            [
                $"{folder}: this has the results of another definition, {shown}. To keep both, rename {Location} or "
                    + "choose another --out. To replace them, add --overwrite.",
            ];
        }

        notify($"{folder} came from {shown}, which is gone. {Location} is taken to be that file, after a move.");
        return [];
    }

    private static string TextOf(SourceFile source) => source.Text.ReplaceLineEndings("\n");

    /// <summary>Whether every row in the folder is among the new ones, so that replacing them loses nothing.</summary>
    private static bool Covers(IEnumerable<string> keys, string folder)
    {
        try
        {
            return !RunsFile.KeysIn(Path.Combine(folder, RunsFile.Name)).Except(keys).Any();
        }
        catch (BadInputException)
        {
            return false;
        }
    }
}
