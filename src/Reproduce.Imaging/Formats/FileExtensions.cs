namespace Reproduce.Imaging.Formats;

/// <summary>Classifies files by extension: which are images, and what each format can store.</summary>
internal static class FileExtensions
{
    public static readonly string[] Writable =
        [".png", ".bmp", ".tif", ".tiff", ".pgm", ".npy", ".npz", ".mat", ".csv", ".txt"];

    public static readonly string[] Images =
        [".png", ".bmp", ".jpg", ".jpeg", ".tif", ".tiff", ".pgm", ".npy", ".mat"];

    /// <summary>
    /// Read as frames only if a folder has no file of an earlier group: often they are notes or logs.
    /// </summary>
    private static readonly string[][] FallbackGroups =
        [[".npz", ".h5", ".hdf5", ".fff"], [".csv", ".tsv"], [".txt", ".dat", ".asc"]];

    public static string Of(string path) => Path.GetExtension(path).ToLowerInvariant();

    public static bool IsWritable(string path) => Writable.Contains(Of(path));

    public static bool SupportsStacks(string path) => Of(path) is not (".png" or ".bmp");

    public static bool SupportsColour(string path) => Of(path) is not (".pgm" or ".csv" or ".txt");

    public static bool SupportsGeoTags(string path) => Of(path) is ".tif" or ".tiff";

    /// <summary>The image files of a folder or, if it has none, its archives or text matrices.</summary>
    public static List<string> ListFrames(string folder, Action<string> notify)
    {
        List<string> files = Globs.Expand(Path.Combine(folder, "*"));
        List<string> frames = [];
        List<string> skipped = [];
        foreach (string[] extensions in FallbackGroups.Prepend(Images))
        {
            List<string> found = files.FindAll(file => extensions.Contains(Of(file)));
            (frames.Count == 0 ? frames : skipped).AddRange(found);
        }

        // This reports outputs of ours that were left out, but only those that look like the frames.
        foreach (string extension in frames.Select(file => Path.GetExtension(file)).Distinct())
            Globs.Expand(Path.Combine(folder, "*" + extension), notify);
        if (skipped.Count > 0)
        {
            string names = string.Join(", ", skipped.Take(3).Select(Path.GetFileName));
            string more = skipped.Count > 3 ? $" and {skipped.Count - 3} more" : "";
            notify($"{folder}: not taken for frames, since it has files of a likelier kind: {names}{more}.");
        }

        return frames;
    }
}
