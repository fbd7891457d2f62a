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

    private readonly Catalogue catalogue = new(problems, notify);
    private readonly Dictionary<(string Name, string Origin, RangeChoice Range), Subject> known = [];

    /// <summary>Whether absent files are downloaded.</summary>
    public bool Fetches { get; set; }

    /// <summary>When a result is recomputed: the source that each image had then.</summary>
    public IReadOnlyDictionary<string, string>? Recorded { get; init; }

    /// <summary>Version 1.0 read only the first image of a stack, and recorded it under the name of the file.</summary>
    public bool ReadsFirstFrameOnly { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The entries that the documents name, whose files are not here and have an address.</summary>
    public List<DatasetImage> Downloadable(IEnumerable<Document> documents)
    {
        bool IsSupplied(DatasetImage entry) =>
            entry.Source == ImageSource.StandIn && folders.FindByName(entry) is not null;
        IEnumerable<DatasetImage> named = documents.SelectMany(catalogue.NamedBy).DistinctBy(entry => entry.Name);
        IEnumerable<DatasetImage> absent = named.Where(entry => folders.Find(entry) is null && !IsSupplied(entry));
        return [.. absent.Where(entry => entry.Address is not null)];
    }

    /// <summary>The kernels that a blur names, if it names a dataset's.</summary>
    public List<BlurSpec>? FindKernels(Document document, Scalar written)
    {
        if (catalogue.Kernels(document, written) is not { } entry)
            return null;
        string path = folders.Find(entry) ?? (Fetches ? Download(entry) : throw Absent(entry));
        List<BlurSpec> kernels = BlurSpec.ParseAll(path + written.Text[entry.Name.Length..], "", notify);
        return kernels.ConvertAll(kernel => kernel with { Name = entry.Name + kernel.Name[path.Length..] });
    }

    public List<(Subject Image, Place Place)> Resolve(Definition definition)
    {
        List<Wanted> wanted = WantedBy(definition);
        HashSet<Wanted> namesakes = Namesakes(wanted);
        List<(Subject Image, Place Place)> subjects = [];
        foreach (Wanted image in wanted)
        {
            Cancellation.ThrowIfCancellationRequested();
            bool needsPath = namesakes.Contains(image);
            List<Subject>? found = problems.Try(image.Place, () => Subjects(image, needsPath, definition.Range));
            subjects.AddRange((found ?? []).Select(subject => (subject, image.Place)));
        }

        // A frame may have been named by itself and with its stack.
        subjects = [.. subjects.DistinctBy(subject => subject.Image)];
        HashSet<string> names = [];
        foreach ((Subject image, Place place) in subjects)
        {
            if (!names.Add(image.Name))
                problems.Add(place, $"two images would be called '{image.Name}'. Rename one of the files.");
        }
        return subjects;
    }

    /// <summary>Those whose names, or whose frames' names, would not tell them apart.</summary>
    private static HashSet<Wanted> Namesakes(List<Wanted> wanted)
    {
        static string FileStem(Wanted image) => Columns.Canonical(Path.GetFileNameWithoutExtension(image.File!.File));
        static bool AreSeveralFiles(IEnumerable<Wanted> images) =>
            images.DistinctBy(image => Path.GetFullPath(image.File!.File)).Count() > 1;

        var sameName = wanted.GroupBy(image => Columns.Canonical(image.Name)).Where(images => images.Count() > 1);
        var sameStem = wanted.Where(image => image.File is not null).GroupBy(FileStem).Where(AreSeveralFiles);
        return [.. sameName.Concat(sameStem).SelectMany(images => images)];
    }

    private List<Wanted> WantedBy(Definition definition)
    {
        Document document = definition.Document;
        List<Wanted> wanted = [];
        foreach (Scalar item in definition.Images)
        {
            List<DatasetImage> entries = catalogue.Images(document, item);
            wanted.AddRange(entries.Select(entry => new Wanted(item.Place, entry.Name, entry, null)));
            foreach (ImageAddress file in entries.Count == 0 ? FilesOf(item, document) : [])
                wanted.Add(new(item.Place, file.Stem(), null, file));
        }

        return [.. wanted.DistinctBy(image => image.File is null ? image.Name : Identity(image.File))];
    }

    private static string Identity(ImageAddress file) => (file with { File = Path.GetFullPath(file.File) }).ToString();

    private List<ImageAddress> FilesOf(Scalar item, Document document)
    {
        ImageAddress address = ImageAddress.Parse(item.AsPath);
        List<string> files = item.Text != "" && Directory.Exists(address.File)
            ? FileKinds.FramesIn(address.File, notify)
            : Globs.Expand(address.File);
        if (files.Count == 0 && item.Text.IndexOfAny(['.', '/', '*']) >= 0)
        {
            problems.Add(item.Place, $"no file matches '{item.Text}'. Paths start at this file's folder.");
        }
        else if (files.Count == 0)
        {
            string suggestion = Suggestion.For(item.Text, catalogue.ImageNames(document));
            problems.Add(item.Place, $"'{item.Text}' is neither a file nor an image of a dataset. {suggestion}");
        }

        return files.ConvertAll(file => address with { File = file });
    }

    private List<Subject> Subjects(Wanted image, bool needsPath, RangeChoice range)
    {
        if (image.File is not { } address)
            return FromDataset(image.Entry!, range) is { } subject ? [subject] : [];
        string folder = Path.Combine(image.Place.Folder, ".");
        string NameOf(ImageAddress one) => needsPath
            ? (one with { File = Path.GetRelativePath(folder, one.File).Replace('\\', '/') }).ToString()
            : one.Stem();

        var file = new OpenedFile(address, notify);
        Subject Frame(ImageAddress one, int index) => Remembered(NameOf(one), Identity(one), range, () =>
            new(NameOf(one), ImageSource.File, () => file.Load(index, range)) { FileHash = file.Hash });
        if (known.GetValueOrDefault((NameOf(address), Identity(address), range)) is { } single)
            return [single];

        ImageSet set = file.Open();
        if (set.Count == 1 || ReadsFirstFrameOnly)
            return [Frame(address, 0)];
        List<Subject> frames = [];
        for (int index = 0; index < set.Count; index++)
        {
            Cancellation.ThrowIfCancellationRequested();
            frames.Add(Frame(address with { Number = index + 1 }, index));
        }

        return frames;
    }

    private Subject? FromDataset(DatasetImage entry, RangeChoice range)
    {
        string? recorded = Recorded?.GetValueOrDefault(entry.Name);
        if (recorded == "synthetic")
            return Drawn(entry, range);
        bool mayBeSupplied = entry.Source == ImageSource.StandIn && recorded != "stand-in";
        if (mayBeSupplied && folders.FindByName(entry) is { } supplied && Hashes.OfFile(supplied) != entry.Sha256)
            return Supplied(entry, supplied, range);
        if (known.GetValueOrDefault((entry.Name, entry.Sha256, range)) is { } fetched)
            return fetched;
        string? path = folders.Find(entry);
        if (path is null && Fetches)
        {
            // Nothing is downloaded for a definition that will be refused anyway.
            if (problems.Count > 0)
                return null;
            path = Download(entry);
        }

        if (path is null)
            return recorded is null ? Drawn(entry, range) : throw Absent(entry);
        return Remembered(entry.Name, entry.Sha256, range, () =>
            new(entry.Name, entry.Source, () => Load(path, range, entry.Crop))
            {
                Entry = entry,
                FileHash = Hashes.OfFile(path),
            });
    }

    private string Download(DatasetImage entry)
    {
        notify($"fetching {entry.File} from {entry.Address?.Host}");
        return Downloader.Fetch(entry, folders, cancellation: Cancellation);
    }

    private Subject Drawn(DatasetImage entry, RangeChoice range)
    {
        string scene = entry.Scene ?? throw Absent(entry);
        return Remembered(entry.Name, scene, range, () =>
            new(entry.Name, ImageSource.Synthetic, () => Scenes.Draw(scene), isDrawn: true) { Entry = entry });
    }

    private static BadInputException Absent(DatasetImage entry) => new(
        $"{entry.File}, the file of '{entry.Name}', is not here. "
        + "Add --fetch to download it, or pass its folder with --data.");

    private Subject Supplied(DatasetImage entry, string path, RangeChoice range)
    {
        Subject image = Remembered(entry.Name, path, range, () =>
            new(entry.Name, ImageSource.File, () => Load(path, range, [])) { FileHash = Hashes.OfFile(path) });
        bool matches = entry.OriginalRms is double rms && Math.Abs(image.Rms - rms) <= RmsTolerance;
        string verdict = matches ? "counts as the original" : "is not compared with published numbers";
        notify(FormattableString.Invariant($"{path} is used for '{entry.Name}'. Its RMS is {image.Rms:F1} ")
            + FormattableString.Invariant($"and the original's is {entry.OriginalRms:F1}, so it {verdict}."));
        return new(entry.Name, matches ? ImageSource.Original : ImageSource.StandIn, image.Load)
        {
            Entry = entry with { Credit = "", Terms = "" },
            FileHash = image.FileHash,
        };
    }

    private Image Load(string path, RangeChoice range, int[] crop)
    {
        StoredImage stored = ImageFile.ReadStored(path, notify);
        Image image = range.Apply(stored, headroom: 0, notice => notify($"{path}: {notice}")).Image;
        if (crop is not [int x, int y, int width, int height])
            return image;
        if (width <= image.Columns - x && height <= image.Rows - y)
            return image.Crop(y, x, height, width);
        throw new BadInputException(
            $"{path}: the manifest's crop does not fit this {image.Columns}×{image.Rows} image. Correct it.");
    }

    private Subject Remembered(string name, string origin, RangeChoice range, Func<Subject> make)
    {
        if (!known.TryGetValue((name, origin, range), out Subject? subject))
        {
            subject = make();
            known[(name, origin, range)] = subject;
        }

        return subject;
    }

    /// <summary>An entry of a dataset, or a file.</summary>
    private sealed record Wanted(Place Place, string Name, DatasetImage? Entry, ImageAddress? File);
}
