using System.Text;

namespace Reproduce.Imaging.Formats;

/// <summary>Reading with a size limit and writing atomically, with errors that name the file and the cure.</summary>
internal static class Files
{
    /// <summary>Ends the name of a file that is still being written, or whose writer was killed.</summary>
    public const string PartialSuffix = ".partial";

    public static byte[] Read(string path, int limit = Limits.FileBytes)
    {
        if (Directory.Exists(path))
            throw new BadInputException($"{path}: this is a folder. Name a file.");
        if (!File.Exists(path))
            throw new BadInputException($"{path}: there is no such file. Check the path.");
        try
        {
            long length = new FileInfo(path).Length;
            if (length <= limit)
                return File.ReadAllBytes(path);
            throw new BadInputException(
                $"{path}: the file has {length} bytes, above the limit of {limit >> 20} MiB. "
                + "Split it, or check that it is the right file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: cannot be read ({error.Message}). Check its permissions.", error);
        }
    }

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Replaces the file in one step, so that a reader, a crash or a full disk never leaves half.</summary>
    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string partial = Path.Combine(folder, $".{Guid.NewGuid():N}{PartialSuffix}");
        try
        {
            Directory.CreateDirectory(folder);
            File.WriteAllBytes(partial, bytes);
            FileReplacement.Move(partial, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(partial))
                File.Delete(partial);
            string cause = error.Message.Replace(partial, path, StringComparison.Ordinal);
            throw new BadInputException(
                $"{path}: cannot be written ({cause}). Free some space, or choose a folder that you can write to.",
                error);
        }
    }
}
