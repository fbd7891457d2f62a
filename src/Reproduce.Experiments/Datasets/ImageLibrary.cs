using Reproduce.Experiments.Datasets.Synthetic;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.IO;
using Reproduce.Imaging.Psf;
using Reproduce.Imaging.Scaling;
using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Datasets;

/// <summary>Loads the images that definitions name. Each is loaded once, however many experiments use it.</summary>
internal sealed class ImageLibrary(DataFolders folders, InputErrors errors, Action<string> notify)
{
    /// <summary>The largest RMS difference, in grey levels, at which a user's file counts as the original.</summary>
    private const double RmsTolerance = 0.3;
    private const long MaxPinnedPixels = 8_000_000;

    private readonly DatasetCatalog catalog = new(errors, notify);
    private readonly Dictionary<(string Name, string Origin, RangeOption Range), TestImage> cache = [];
    private long loadedPixels;

    /// <summary>Whether missing dataset files are downloaded.</summary>
    public bool AllowsDownloads { get; set; }

    /// <summary>The <c>source</c> of each image in a result that is being recomputed, by image name.</summary>
    public IReadOnlyDictionary<string, string>? RecordedSources { get; init; }

    /// <summary>Whether a stack stands for its first image, under the file's name, as it does in old results.</summary>
    public bool ReadsFirstFrameOnly { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The entries that the documents refer to, whose files are missing and have a URL.</summary>
    public List<DatasetEntry> Downloadable(IEnumerable<Document> documents)
    {
        bool IsSupplied(DatasetEntry entry) =>
            entry.Source == ImageSource.StandIn && folders.FindByName(entry) is not null;
        IEnumerable<DatasetEntry> named = documents.SelectMany(catalog.ReferencedBy).DistinctBy(entry => entry.Name);
        IEnumerable<DatasetEntry> missing = named.Where(entry => folders.Find(entry) is null && !IsSupplied(entry));
        return [.. missing.Where(entry => entry.Url is not null)];
    }

    /// <summary>The dataset kernels that a blur refers to, or null if it refers to no dataset.</summary>
    public List<BlurSpec>? FindKernels(Document document, Scalar blur)
    {
        if (catalog.Kernels(document, blur) is not { } entry)
            return null;
        string path = folders.Find(entry) ?? (AllowsDownloads ? Download(entry) : throw MissingFile(entry));
        List<BlurSpec> kernels = BlurSpec.ParseAll(path + blur.Text[entry.Name.Length..], "", notify);
        return kernels.ConvertAll(kernel => kernel with { Name = entry.Name + kernel.Name[path.Length..] });
    }

    public List<(TestImage Image, Location Location)> Resolve(Definition definition)
    {
        List<ImageRef> references = ReferencesOf(definition);
        HashSet<ImageRef> ambiguous = FindAmbiguous(references);
        List<(TestImage Image, Location Location)> images = [];
        foreach (ImageRef reference in references)
        {
            Cancellation.ThrowIfCancellationRequested();
            bool needsPath = ambiguous.Contains(reference);
            var found = errors.Try(reference.Location, () => LoadAll(reference, needsPath, definition.Range));
            images.AddRange((found ?? []).Select(image => (image, reference.Location)));
        }

        // A frame may be listed both by itself and as part of its stack.
        images = [.. images.DistinctBy(pair => pair.Image)];
        HashSet<string> names = [];
        foreach ((TestImage image, Location location) in images)
        {
            if (!names.Add(image.Name))
                errors.Add(location, $"two images would be called '{image.Name}'. Rename one of the files.");
        }

        return images;
    }

    /// <summary>The images that need their path in their name, since they or their frames would clash.</summary>
    private static HashSet<ImageRef> FindAmbiguous(List<ImageRef> references)
    {
        static string FileStem(ImageRef image) =>
            RunColumns.Canonical(Path.GetFileNameWithoutExtension(image.File!.File));
        static bool AreSeveralFiles(IEnumerable<ImageRef> images) =>
            images.DistinctBy(image => Path.GetFullPath(image.File!.File)).Count() > 1;

        var sameName = references.GroupBy(image => RunColumns.Canonical(image.Name)).Where(same => same.Count() > 1);
        var sameStem = references.Where(image => image.File is not null).GroupBy(FileStem).Where(AreSeveralFiles);
        return [.. sameName.Concat(sameStem).SelectMany(images => images)];
    }

    private List<ImageRef> ReferencesOf(Definition definition)
    {
        Document document = definition.Document;
        List<ImageRef> references = [];
        foreach (Scalar item in definition.Images)
        {
            List<DatasetEntry> entries = catalog.Images(document, item);
            string crop = DatasetCatalog.CropSuffixOf(item);
            references.AddRange(entries.Select(entry => new ImageRef(item.Location, entry.Name + crop, entry, null)));
            foreach (ImageAddress file in entries.Count == 0 ? FilesOf(item, document) : [])
                references.Add(new(item.Location, file.Stem(), null, file));
        }

        return [.. references.DistinctBy(image => image.File is null ? image.Name : Identity(image.File))];
    }

    private static string Identity(ImageAddress file) => (file with { File = Path.GetFullPath(file.File) }).ToString();

    private List<ImageAddress> FilesOf(Scalar item, Document document)
    {
        ImageAddress address = ImageAddress.Parse(item.AsPath);
        List<string> files = item.Text != "" && Directory.Exists(address.File)
            ? FileExtensions.ListFrames(address.File, notify)
            : Globs.Expand(address.File, notify);
        if (files.Count == 0 && item.Text.IndexOfAny(['.', '/', '*']) >= 0)
        {
            errors.Add(item.Location, $"no file matches '{item.Text}'. Paths start at this file's folder.");
        }
        else if (files.Count == 0)
        {
            string suggestion = Suggestion.For(item.Text, catalog.ImageNames(document));
            errors.Add(item.Location, $"'{item.Text}' is neither a file nor an image of a dataset. {suggestion}");
        }

        return files.ConvertAll(file => address with { File = file });
    }

    private List<TestImage> LoadAll(ImageRef reference, bool needsPath, RangeOption range)
    {
        if (reference.File is not { } address)
            return FromDataset(reference, range) is { } loaded ? [loaded] : [];
        string folder = Path.Combine(reference.Location.Folder, ".");
        string NameOf(ImageAddress frame) => needsPath
            ? (frame with { File = Path.GetRelativePath(folder, frame.File).Replace('\\', '/') }).ToString()
            : frame.Stem();

        var file = new CachedImageFile(address, notify);
        TestImage Frame(ImageAddress frame, int index) => GetOrAdd(NameOf(frame), Identity(frame), range, () =>
            new(NameOf(frame), ImageSource.File, () => file.Load(index, range))
            {
                FileHash = file.Hash,
                IsLuma = file.HasColour(index),
            });
        if (cache.GetValueOrDefault((NameOf(address), Identity(address), range)) is { } single)
            return [single];

        ImageSet set = file.Open();
        if (set.Count == 1 || ReadsFirstFrameOnly)
            return [Frame(address, 0)];
        List<TestImage> frames = [];
        for (int index = 0; index < set.Count; index++)
        {
            Cancellation.ThrowIfCancellationRequested();
            frames.Add(Frame(address with { Number = index + 1 }, index));
        }

        if (!address.Has(ImageAddress.Stack) && MayBeChannels(frames))
        {
            notify($"{address}: its 3 frames count as 3 images, but may be the red, green and blue of one. "
                + $"If so, save it as a colour image. If not, add @{ImageAddress.Stack} to its name.");
        }

        return frames;
    }

    private static bool MayBeChannels(List<TestImage> frames) =>
        frames.Count == 3 && frames.DistinctBy(frame => (frame.Rows, frame.Columns)).Count() == 1;

    /// <summary>The entry's image, or the part of it that <c>@crop</c> in the reference's name selects.</summary>
    private TestImage? FromDataset(ImageRef reference, RangeOption range)
    {
        DatasetEntry entry = reference.Entry!;
        TestImage? whole = FromDataset(entry, RecordedSources?.GetValueOrDefault(reference.Name), range);
        if (whole is null || reference.Name == entry.Name)
            return whole;

        // A part of a paper's image is no longer the image that its numbers were measured on.
        var crop = CropRectangle.Parse(reference.Name.Split('=')[^1]);
        ImageSource source = whole.Source == ImageSource.Original ? ImageSource.File : whole.Source;
        Image LoadPart() => new StoredImage(whole.Load(), SampleType.Float64).Cropped(crop).Values;
        return GetOrAdd(reference.Name, whole.PixelHash, range, () =>
            new(reference.Name, source, LoadPart)
            {
                Entry = whole.Entry! with { OriginalRms = null },
                FileHash = whole.FileHash,
                IsLuma = whole.IsLuma,
            });
    }

    private TestImage? FromDataset(DatasetEntry entry, string? recorded, RangeOption range)
    {
        if (recorded == "synthetic")
            return Synthesize(entry, range);
        bool mayBeSupplied = entry.Source == ImageSource.StandIn && recorded != "stand-in";
        if (mayBeSupplied && folders.FindByName(entry) is { } supplied && Hashes.OfFile(supplied) != entry.Sha256)
            return FromUserFile(entry, supplied, range);
        if (cache.GetValueOrDefault((entry.Name, entry.Sha256, range)) is { } fetched)
            return fetched;
        string? path = folders.Find(entry);
        if (path is null && AllowsDownloads)
        {
            // Download nothing for a definition that already has errors.
            if (errors.Count > 0)
                return null;
            path = Download(entry);
        }

        if (path is null)
            return recorded is null ? Synthesize(entry, range) : throw MissingFile(entry);
        return GetOrAdd(entry.Name, entry.Sha256, range, () => FirstFrame(entry, path, range));
    }

    private string Download(DatasetEntry entry)
    {
        notify($"fetching {entry.File} from {entry.Url?.Host}");
        return Downloader.Fetch(entry, folders, cancellation: Cancellation);
    }

    private TestImage Synthesize(DatasetEntry entry, RangeOption range)
    {
        string scene = entry.Scene ?? throw MissingFile(entry);
        return GetOrAdd(entry.Name, scene, range, () =>
            new(entry.Name, ImageSource.Synthetic, () => Scenes.Draw(scene)) { Entry = entry });
    }

    private static BadInputException MissingFile(DatasetEntry entry) => new(
        $"{entry.File}, the file of '{entry.Name}', is not here. "
        + "Add --fetch to download it, or pass its folder with --data.");

    private TestImage FromUserFile(DatasetEntry entry, string path, RangeOption range)
    {
        TestImage image = GetOrAdd(entry.Name, path, range, () => FirstFrame(entry with { Crop = [] }, path, range));
        bool matches = entry.OriginalRms is double rms && Math.Abs(image.Rms - rms) <= RmsTolerance;
        string verdict = matches ? "counts as the original" : "is not compared with published numbers";
        notify(FormattableString.Invariant($"{path} is used for '{entry.Name}'. Its RMS is {image.Rms:F1} ")
            + FormattableString.Invariant($"and the original's is {entry.OriginalRms:F1}, so it {verdict}."));
        return new(entry.Name, matches ? ImageSource.Original : ImageSource.StandIn, image.Load)
        {
            Entry = entry with { Credit = "", Terms = "" },
            FileHash = image.FileHash,
            IsLuma = image.IsLuma,
        };
    }

    private TestImage FirstFrame(DatasetEntry entry, string path, RangeOption range)
    {
        var file = new CachedImageFile(new(path), notify);
        if (file.Open().Count is > 1 and var pages)
            notify($"{path}: it has {pages} pages, and the first is used for '{entry.Name}'.");
        return new(entry.Name, entry.Source, () => Cropped(file.Load(0, range), entry.Crop, path))
        {
            Entry = entry,
            FileHash = file.Hash,
            IsLuma = file.HasColour(0),
        };
    }

    private static Image Cropped(Image image, int[] crop, string path)
    {
        if (crop is not [int x, int y, int width, int height])
            return image;
        if (width <= image.Columns - x && height <= image.Rows - y)
            return image.Crop(y, x, height, width);
        throw new BadInputException(
            $"{path}: the manifest's crop does not fit this {image.Columns}×{image.Rows} image. Correct it.");
    }

    private TestImage GetOrAdd(string name, string origin, RangeOption range, Func<TestImage> create)
    {
        if (cache.TryGetValue((name, origin, range), out TestImage? image))
            return image;
        image = cache[(name, origin, range)] = create();
        loadedPixels += (long)image.Rows * image.Columns;
        if (loadedPixels <= MaxPinnedPixels || image.Source == ImageSource.Synthetic)
            image.Pin();
        return image;
    }

    /// <summary>An image that a definition asks for: either a dataset entry or a file.</summary>
    private sealed record ImageRef(Location Location, string Name, DatasetEntry? Entry, ImageAddress? File);
}
