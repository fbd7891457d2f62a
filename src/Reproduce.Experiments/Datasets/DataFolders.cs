using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Datasets;

/// <summary>Where dataset files are looked for: the user's folder, then the download cache. A file is known by its hash, not its name.</summary>
internal sealed class DataFolders
{
    private readonly Lazy<string[]> files;
    private readonly Dictionary<string, string?> hashes = [];

    public DataFolders(string? data, string? cache = null)
    {
        if (data is not null && !Directory.Exists(data))
            throw new BadInputException($"--data {data}: there is no such folder. Check the path.");
        var everywhere = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 };
        files = new(() => data is null ? [] : [.. Directory.EnumerateFiles(data, "*", everywhere).Order(StringComparer.Ordinal)]);
        Cache = cache
            ?? Environment.GetEnvironmentVariable("REPRODUCE_CACHE")
            ?? Path.Combine(
                Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
                "reproduce",
                "datasets"
            );
    }

    public string Cache { get; }

    public string CachePath(DatasetImage image) => Path.Combine(Cache, $"{image.Sha256[..12]}-{image.File}");

    public string? Find(DatasetImage image) =>
        files
            .Value.Where(file => Path.GetFileName(file) == image.File || ImageFile.IsFrame(file) || !Path.HasExtension(file))
            .OrderBy(file => Path.GetFileName(file) != image.File)
            .Append(CachePath(image))
            .FirstOrDefault(file => HashOf(file) == image.Sha256);

    /// <summary>An image file that bears the entry's name, as a user who has a missing original would call it.</summary>
    public string? FindByName(DatasetImage image) =>
        files.Value.FirstOrDefault(file =>
            ImageFile.IsFrame(file) && Path.GetFileNameWithoutExtension(file).Equals(image.Name, StringComparison.OrdinalIgnoreCase)
        );

    private string? HashOf(string file)
    {
        if (hashes.TryGetValue(file, out string? known))
            return known;
        try
        {
            return hashes[file] = File.Exists(file) ? Hashes.OfFile(file) : null;
        }
        catch (BadInputException)
        {
            // Too large or unreadable, so it is not the file that is wanted.
            return hashes[file] = null;
        }
    }
}
