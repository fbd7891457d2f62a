using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Datasets;

/// <summary>
/// Where dataset files are looked for: the user's folder, then the download cache. A file is known by its hash, not
/// its name.
/// </summary>
internal sealed class DataFolders
{
    private readonly Lazy<string[]> files;
    private readonly Dictionary<string, string?> hashes = [];

    public DataFolders(string? data, string? cache = null)
    {
        if (data is not null && !Directory.Exists(data))
            throw new BadInputException($"--data {data}: there is no such folder. Check the path.");
        files = new(() => data is null ? [] : FilesUnder(data));
        Cache = cache ?? Environment.GetEnvironmentVariable("REPRODUCE_CACHE") ?? DefaultCache();
    }

    public string Cache { get; }

    public string CachePath(DatasetImage image) => Path.Combine(Cache, $"{image.Sha256[..12]}-{image.File}");

    public string? Find(DatasetImage image) =>
        files.Value
            .Where(file => Path.GetFileName(file) == image.File || ImageFile.IsFrame(file) || !Path.HasExtension(file))
            .OrderBy(file => Path.GetFileName(file) != image.File)
            .Append(CachePath(image))
            .FirstOrDefault(file => HashOf(file) == image.Sha256);

    /// <summary>An image file with the entry's name, as a user who has a missing original would call it.</summary>
    public string? FindByName(DatasetImage image) =>
        files.Value
            .Where(ImageFile.IsFrame)
            .FirstOrDefault(file =>
                Path.GetFileNameWithoutExtension(file).Equals(image.Name, StringComparison.OrdinalIgnoreCase));

    private static string[] FilesUnder(string folder)
    {
        var everywhere = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 };
        return [.. Directory.EnumerateFiles(folder, "*", everywhere).Order(StringComparer.Ordinal)];
    }

    private static string DefaultCache()
    {
        string root = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify);
        return Path.Combine(root, "reproduce", "datasets");
    }

    private string? HashOf(string file)
    {
        // That a file is absent is not remembered, since it may be downloaded next.
        if (hashes.TryGetValue(file, out string? hash) || !File.Exists(file))
            return hash;
        try
        {
            hash = Hashes.OfFile(file);
        }
        catch (BadInputException)
        {
            // Too large or unreadable, so it is not the file that is wanted.
            hash = null;
        }

        hashes[file] = hash;
        return hash;
    }
}
