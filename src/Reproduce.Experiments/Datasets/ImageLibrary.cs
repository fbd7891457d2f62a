using Reproduce.Experiments.Datasets.Synthetic;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Datasets;

/// <summary>Finds the images that definitions name. Each is read once, however many experiments use it.</summary>
internal sealed class ImageLibrary(DataFolders folders, Problems problems, Action<string> notify)
{
    /// <summary>How far a supplied original's RMS may lie from the manifest's, in grey levels.</summary>
    private const double RmsTolerance = 0.3;

    private readonly Lazy<List<DatasetImage>> builtIn = new(() => DatasetImage.BuiltIn(problems));
    private readonly Dictionary<(string Name, string Origin, RangeChoice Range), Subject> known = [];

    /// <summary>Whether absent files are downloaded.</summary>
    public bool Fetches { get; init; }

    /// <summary>When a result is recomputed: the source that each image had then.</summary>
    public IReadOnlyDictionary<string, string>? Recorded { get; init; }

    public CancellationToken Cancellation { get; init; }

    public List<(Subject Image, Place Place)> Resolve(Definition definition)
    {
        List<DatasetImage> dataset =
        [
            .. definition.Dataset is { } own
                ? problems.Try(own.Place, () => DatasetImage.ReadManifest(own.AsPath, problems, notify)) ?? []
                : [],
            .. builtIn.Value,
        ];
        List<(Scalar Written, string Name, DatasetImage? Entry, string? Path)> wanted = [];
        foreach (Scalar item in definition.Images)
        {
            if (dataset.Find(image => image.Name == item.Text) is { } entry)
                wanted.Add((item, entry.Name, entry, null));
            else
                wanted.AddRange(FilesOf(item, dataset).Select(path => (item, StemOf(path), (DatasetImage?)null, (string?)path)));
        }

        wanted = [.. wanted.DistinctBy(image => image.Path is null ? image.Name : Path.GetFullPath(image.Path))];
        HashSet<string> shared =
        [
            .. wanted.CountBy(image => Columns.Canonical(image.Name)).Where(name => name.Value > 1).Select(name => name.Key),
        ];
        List<(Subject, Place)> subjects = [];
        foreach ((Scalar written, string stem, DatasetImage? entry, string? path) in wanted)
        {
            Cancellation.ThrowIfCancellationRequested();
            string name =
                path is null || !shared.Contains(Columns.Canonical(stem))
                    ? stem
                    : Path.GetRelativePath(Path.Combine(written.Place.Folder, "."), path).Replace('\\', '/');
            if (
                problems.Try(written.Place, () =>
                    entry is null
                        ? FromFile(name, path!, ImageSource.File, definition.Range, null, [])
                        : FromDataset(entry, definition.Range)
                ) is
                { } subject
            )
                subjects.Add((subject, written.Place));
        }

        return subjects;
    }

    private static string StemOf(string path) =>
        ImageFile.SplitVariable(path) is (_, { } variable) ? variable : Path.GetFileNameWithoutExtension(path);

    private List<string> FilesOf(Scalar item, List<DatasetImage> dataset)
    {
        List<string> files =
            File.Exists(ImageFile.SplitVariable(item.AsPath).File) ? [item.AsPath]
            : item.Text != "" && Directory.Exists(item.AsPath) ? Globs.Expand(Path.Combine(item.AsPath, "*")).FindAll(ImageFile.IsFrame)
            : Globs.Expand(item.AsPath);
        if (files.Count == 0)
        {
            problems.Add(
                item.Place,
                item.Text.IndexOfAny(['.', '/', '*']) >= 0
                    ? $"no file matches '{item.Text}'. Paths start at this file's folder."
                    : $"'{item.Text}' is neither a file nor an image of a dataset. {Suggestion.For(item.Text, dataset.Select(image => image.Name))}"
            );
        }

        return files;
    }

    private Subject? FromDataset(DatasetImage entry, RangeChoice range)
    {
        string? then = Recorded?.GetValueOrDefault(entry.Name);
        if (then != "synthetic")
        {
            if (
                entry.Source == ImageSource.StandIn
                && then != "stand-in"
                && folders.FindByName(entry) is { } supplied
                && Hashes.OfFile(supplied) != entry.Sha256
            )
                return Supplied(entry, supplied, range);
            if (known.GetValueOrDefault((entry.Name, entry.Sha256, range)) is { } fetched)
                return fetched;
            string? path = folders.Find(entry);

            // Nothing is downloaded for a definition that will be refused anyway.
            if (path is null && Fetches && problems.Count > 0)
                return null;
            if (path is null && Fetches)
                notify($"fetching {entry.File} from {entry.Address?.Host}");
            if ((path ?? (Fetches ? Downloader.Fetch(entry, folders, cancellation: Cancellation) : null)) is { } found)
                return known[(entry.Name, entry.Sha256, range)] = FromFile(entry.Name, found, entry.Source, range, entry, entry.Crop);
        }

        if (entry.Scene is not { } scene || then is not (null or "synthetic"))
            throw new BadInputException(
                $"{entry.File}, the file of '{entry.Name}', is not here. Add --fetch to download it, or pass its folder with --data."
            );
        return known.GetValueOrDefault((entry.Name, scene, range))
            ?? (
                known[(entry.Name, scene, range)] = new(entry.Name, ImageSource.Synthetic, () => Scenes.Draw(scene), isDrawn: true)
                {
                    Entry = entry,
                }
            );
    }

    private Subject Supplied(DatasetImage entry, string path, RangeChoice range)
    {
        Subject image = FromFile(entry.Name, path, ImageSource.File, range, entry, []);
        bool matches = Math.Abs(image.Rms - entry.OriginalRms ?? double.NaN) <= RmsTolerance;
        notify(
            FormattableString.Invariant(
                $"{path} is used for '{entry.Name}'. Its RMS is {image.Rms:F1} and the original's is {entry.OriginalRms:F1}, so it "
            ) + (matches ? "counts as the original." : "is not compared with published numbers.")
        );
        return new(entry.Name, matches ? ImageSource.Original : ImageSource.StandIn, image.Load)
        {
            Entry = entry with { Credit = "", Terms = "" },
            FileHash = image.FileHash,
        };
    }

    private Subject FromFile(string name, string path, ImageSource source, RangeChoice range, DatasetImage? entry, int[] crop)
    {
        Image Load()
        {
            Image image = range.Apply(ImageFile.ReadStored(path, notify), headroom: 0, notice => notify($"{path}: {notice}")).Image;
            return crop is not [int x, int y, int width, int height] ? image
                : width <= image.Columns - x && height <= image.Rows - y ? image.Crop(y, x, height, width)
                : throw new BadInputException(
                    $"{path}: the manifest's crop does not fit this {image.Columns}×{image.Rows} image. Correct it."
                );
        }

        return known.GetValueOrDefault((name, path, range))
            ?? (
                known[(name, path, range)] = new(name, source, Load)
                {
                    Entry = entry,
                    FileHash = Hashes.OfFile(ImageFile.SplitVariable(path).File),
                }
            );
    }
}
