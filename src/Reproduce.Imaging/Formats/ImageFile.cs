using Reproduce.Imaging.Formats.Arrays;
using Reproduce.Imaging.Formats.Bitmaps;
using Reproduce.Imaging.Formats.Text;
using Reproduce.Imaging.Formats.Tiffs;

namespace Reproduce.Imaging.Formats;

/// <summary>
/// Reads and writes PNG, BMP, TIFF, PGM, <c>.npy</c>, <c>.npz</c>, <c>.mat</c> and text matrices, and reads JPEG,
/// FLIR's radiometric JPEG and HDF5.
/// </summary>
public static class ImageFile
{
    /// <summary>
    /// The first image of the file as luma, or image N for <c>FILE#N</c>. Integer samples are scaled to [0, 1] by
    /// their type's range; floats are kept as they are.
    /// </summary>
    /// <exception cref="BadInputException">The file is missing, damaged or too large, or a pixel is NaN.</exception>
    public static Image Read(string path)
    {
        StoredImage stored = ReadStored(ImageAddress.Parse(path), _ => { });
        return stored.FullScale.ToUnit(stored.Values);
    }

    /// <summary>
    /// Writes in the format that the extension names, at its highest precision: doubles, or 16 bits for PNG and PGM,
    /// or 8 for BMP.
    /// </summary>
    /// <exception cref="BadInputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(string path, Image image)
    {
        SampleType type = NearestSampleType(path, SampleType.Float64);
        WriteStored(path, new(type.FullScale.FromUnit(image), type));
    }

    /// <summary>Whether the extension is an image format's. Text is excluded: it is often a note or a kernel.</summary>
    internal static bool HasImageExtension(string path) => FileExtensions.Images.Contains(FileExtensions.Of(path));

    /// <summary>Reads one grey image. Among several arrays, it looks for a method's result.</summary>
    internal static StoredImage ReadResult(string path, Action<string> notify) =>
        ReadStored(ImageAddress.Parse(path) with { IsResult = true }, notify);

    /// <summary>Reads one grey image without NaN, in the file's units: the first, unless the address has #N.</summary>
    internal static StoredImage ReadStored(ImageAddress address, Action<string> notify)
    {
        ImageSet set = Open(address, notify);
        if (set.Count > 1)
            notify($"{address}: it has {set.Count} pages; the first was read. For another, add #N to the path.");
        return ToGrey(set.Read(0), address.ToString(), notify);
    }

    /// <summary>Opens the images that the address names. They may have colour and missing pixels.</summary>
    internal static ImageSet Open(ImageAddress address, Action<string> notify)
    {
        byte[] bytes = Files.Read(address.File);
        address.RequireKnownModifiers();
        void Report(string notice) => notify($"{address.File}: {notice}");
        foreach (string replaced in address.ReplacedModifiers)
            Report($"@{replaced} changes nothing, since a later one replaces it.");
        ImageSet set = BadInputException.WithContext(address.File, () => ImageDecoder.Open(bytes, address, Report));
        string NameOf(int index) => set.Count > 1 ? $"{address.File}#{index + 1}" : address.File;
        return new(set.Count, index => BadInputException.WithContext(NameOf(index), () => set.Read(index)));
    }

    /// <summary>Drops colour with a notice and rejects NaN, for callers that can use neither.</summary>
    internal static StoredImage ToGrey(StoredImage image, string name, Action<string> notify)
    {
        int first = image.Values.Pixels.IndexOf(double.NaN);
        if (first >= 0)
        {
            int columns = image.Values.Columns;
            throw new BadInputException(
                $"{name}: row {first / columns + 1}, column {first % columns + 1} is NaN. "
                + "Replace such pixels, with 0 if they are dead, or leave them out with @crop=X:Y:WIDTH:HEIGHT.");
        }

        if (image.Colour is not null)
            notify($"{name}: colour was turned into luma (BT.601).");
        if (image.NoData is double noData && image.CountMissing() > 0)
        {
            notify(
                $"{name}: {image.CountMissing()} pixels hold its mark for no data, {Numbers.Format(noData)}, and count "
                + "here as values. Leave them out with @crop=X:Y:WIDTH:HEIGHT after the file's name.");
        }

        return image with { Colour = null };
    }

    /// <summary>The type closest to <paramref name="wanted"/> that the file's format holds.</summary>
    internal static SampleType NearestSampleType(string path, SampleType wanted) => FileExtensions.Of(path) switch
    {
        ".bmp" => SampleType.Byte,
        ".pgm" when wanted is { Kind: SampleKind.Unsigned, Bits: 8 or 16 } => wanted,
        ".png" or ".pgm" => wanted.IsHighBitDepth ? SampleType.UInt16 : SampleType.Byte,
        ".tif" or ".tiff" => SampleType.Of(wanted.Kind, Math.Max(8 * wanted.Bytes, wanted.IsFloat ? 32 : 8)),
        _ when FileExtensions.IsWritable(path) => SampleType.Float64,
        _ => throw new BadInputException(
            $"{path}: cannot tell which format to write. "
            + $"End the name with one of {string.Join(", ", FileExtensions.Writable)}."),
    };

    /// <summary>Writes an image whose sample type came from <see cref="NearestSampleType"/>.</summary>
    internal static void WriteStored(string path, StoredImage stored, string variable = "image") =>
        WriteSet(path, ImageSet.Of(stored), variable);

    /// <summary>Reads each image of the set once, in order. Only some formats hold stacks or colour.</summary>
    internal static void WriteSet(string path, ImageSet set, string variable = "image")
    {
        byte[] bytes = FileExtensions.Of(path) switch
        {
            ".png" => ImageSharpCodec.WritePng(set.Read(0)),
            ".bmp" => ImageSharpCodec.WriteBmp(set.Read(0)),
            ".tif" or ".tiff" => TiffFile.Write(set),
            ".pgm" => NetpbmFile.Write(set),
            ".npy" => NpyFile.Write(set),
            ".npz" => NpzFile.Write(set, variable),
            ".mat" => MatFile.Write(set, variable),
            _ => TextMatrix.Write(set),
        };
        Files.Write(path, bytes);
    }
}
