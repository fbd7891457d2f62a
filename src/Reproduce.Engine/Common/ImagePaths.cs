using Reproduce.Imaging.IO;

namespace Reproduce.Common;

/// <summary>Expands folders of frames, and keeps outputs from overwriting inputs.</summary>
internal static class ImagePaths
{
    /// <summary>The address itself or, for a folder, an address with the same options for each frame.</summary>
    public static List<ImageAddress> FramesOf(ImageAddress address, Action<string> notify)
    {
        if (!Directory.Exists(address.File))
            return [address];
        List<string> files = FileExtensions.ListFrames(address.File, notify);
        if (files.Count > 0)
            return files.ConvertAll(file => address with { File = file });
        throw new BadInputException(
            $"{address.File}: this folder has no images. "
            + "Frames may be PNG, BMP, JPEG, TIFF, PGM, .npy, .npz, .mat, HDF5 or text matrices.");
    }

    /// <summary>Whether writing to a path would replace the file that an address names.</summary>
    public static bool AreSame(string output, string input) => Paths.AreSame(output, ImageAddress.Parse(input).File);

    public static void RequireDistinct(string output, string? input)
    {
        if (input is not null && AreSame(output, input))
        {
            throw new BadInputException(
                $"{output}: this is an input, and would be overwritten. Choose another --output.");
        }
    }
}
