using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli;

/// <summary>Where single images are read from and written to, and in which units.</summary>
internal static class Frames
{
    /// <summary>The file that the address names, or each frame of the folder, to be read in the same way.</summary>
    public static List<ImageAddress> In(ImageAddress address, Action<string> notify)
    {
        if (!Directory.Exists(address.File))
            return [address];
        List<string> files = FileKinds.FramesIn(address.File, notify);
        if (files.Count > 0)
            return files.ConvertAll(file => address with { File = file });
        throw new BadInputException(
            $"{address.File}: this folder has no images. "
            + "Frames may be PNG, BMP, JPEG, TIFF, PGM, .npy, .npz, .mat, HDF5 or text matrices.");
    }

    /// <summary>Whether writing to a path would replace the file that an address names.</summary>
    public static bool AreSame(string output, string input)
    {
        StringComparer names = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        return names.Equals(Resolved(output), Resolved(ImageAddress.Parse(input).File));
    }

    public static void RequireApart(string output, string? input)
    {
        if (input is not null && AreSame(output, input))
        {
            throw new BadInputException(
                $"{output}: this is an input, and would be overwritten. Choose another --output.");
        }
    }

    /// <summary>Writes an image on [0, 1] on the scale that <see cref="Scale"/> gives.</summary>
    public static void Write(
        string path,
        Image image,
        SampleType wanted,
        SampleType source,
        ValueRange range,
        Action<string> notify)
    {
        SampleType type = ImageFile.Nearest(path, wanted);
        ImageFile.WriteStored(path, new(Scale(path, type, source, range, notify).FromUnit(image), type));
    }

    /// <summary>
    /// The values that black and white get in a file of this type: those of a deep source if it can hold them, and
    /// otherwise its own.
    /// </summary>
    public static ValueRange Scale(
        string path,
        SampleType type,
        SampleType source,
        ValueRange range,
        Action<string> notify)
    {
        var own = new ValueRange(type.Black, type.White);
        if (!source.IsDeep || range == ValueRange.Unit)
            return own;
        if (type.IsFloat || (!source.IsFloat && type.IsDeep && own.Contains(range)))
            return range;
        notify($"{path} cannot hold the input's units, so {range} became {own}. TIFF and .npy keep them.");
        return own;
    }

    /// <summary>The path with every symbolic link in it followed.</summary>
    private static string Resolved(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (file.DirectoryName is not { } parent)
            return file.FullName;
        file = new(Path.Combine(Resolved(parent), file.Name));
        if (file.LinkTarget is null)
            return file.FullName;
        return Resolved(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
