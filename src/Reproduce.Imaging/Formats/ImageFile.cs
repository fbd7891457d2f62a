using System.Text.RegularExpressions;

namespace Reproduce.Imaging.Formats;

/// <summary>Reads and writes PNG, BMP, TIFF, PGM, <c>.npy</c>, <c>.mat</c> and text matrices, and reads JPEG.</summary>
public static partial class ImageFile
{
    private static readonly string[] Writable = [".png", ".bmp", ".tif", ".tiff", ".pgm", ".npy", ".mat", ".csv", ".txt"];

    /// <summary>The first page as luma. Whole-number samples are put on [0, 1] by their type's range; floats are kept as they are.</summary>
    /// <exception cref="BadInputException">The file is missing, damaged or too large, or a pixel is not finite.</exception>
    public static Image Read(string path)
    {
        StoredImage stored = ReadStored(path, _ => { });
        return stored.FullScale.ToUnit(stored.Values);
    }

    /// <summary>Writes in the format that the extension names, as finely as it allows: doubles, or 16 bits for PNG and PGM, or 8 for BMP.</summary>
    /// <exception cref="BadInputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(string path, Image image)
    {
        SampleType type = Nearest(path, SampleType.Float64);
        WriteStored(path, new(new ValueRange(type.Black, type.White).FromUnit(image), type));
    }

    /// <summary>Whether a file in a folder of frames is taken for one. Text files there are more often notes or kernels.</summary>
    internal static bool IsFrame(string path) =>
        Extension(path) is ".jpg" or ".jpeg" || (Writable.Contains(Extension(path)) && Extension(path) is not (".csv" or ".txt"));

    /// <summary>Splits <c>FILE.mat:NAME</c>.</summary>
    internal static (string File, string? Variable) SplitVariable(string path) =>
        NamedVariable().Match(path) is { Success: true } match ? (match.Groups[1].Value, match.Groups[2].Value) : (path, null);

    internal static StoredImage ReadStored(string path, Action<string> notify)
    {
        (string file, string? variable) = SplitVariable(path);
        byte[] bytes = Files.Read(file);
        return BadInputException.About(file, () => Decode(bytes, variable, notice => notify($"{path}: {notice}")));
    }

    /// <summary>The content decides the format, not the name.</summary>
    internal static StoredImage Decode(byte[] bytes, string? variable, Action<string> notify)
    {
        StoredImage stored = bytes switch
        {
            [] => throw new BadInputException("the file is empty. Copy or save it again."),
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, ..] or [(byte)'B', (byte)'M', _, _, _, _, 0, ..] => Raster.Read(
                bytes,
                notify
            ),
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => TiffFile.Read(bytes, notify),
            [(byte)'P', (byte)'2' or (byte)'5', <= 32 or (byte)'#', ..] => Pgm.Read(bytes, notify),
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => Npy.Read(bytes, notify),
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => MatFile.Read(bytes, variable, notify),
            _ when (bytes.AsSpan().StartsWith("MATLAB "u8) && bytes.Contains((byte)0)) || MatFile.IsLevel4(bytes) => MatFile.Read(
                bytes,
                variable,
                notify
            ),
            [(byte)'P', (byte)'K', 3, 4, ..] => throw new BadInputException(
                "this is an archive, such as .xlsx or .npz. Save the matrix as CSV or .npy."
            ),
            _ => TextMatrix.Read(bytes, notify),
        };
        int bad = Array.FindIndex(stored.Values.Pixels.ToArray(), value => !(Math.Abs(value) < 1e100));
        return bad < 0
            ? stored
            : throw new BadInputException(
                $"row {bad / stored.Values.Columns + 1}, column {bad % stored.Values.Columns + 1} is {Numbers.Format(stored.Values.Pixels[bad])}. Replace such pixels, with 0 if they are dead."
            );
    }

    /// <summary>The type closest to <paramref name="wanted"/> that the format of <paramref name="path"/> holds.</summary>
    internal static SampleType Nearest(string path, SampleType wanted) =>
        Extension(path) switch
        {
            ".bmp" => SampleType.Byte,
            ".pgm" when wanted is { Kind: SampleKind.Unsigned, Bits: 8 or 16 } => wanted,
            ".png" or ".pgm" => wanted.IsDeep ? SampleType.UInt16 : SampleType.Byte,
            ".tif" or ".tiff" => SampleType.Of(wanted.Kind, Math.Max(8 * wanted.Bytes, wanted.IsFloat ? 32 : 8)),
            var other when Writable.Contains(other) => SampleType.Float64,
            _ => throw new BadInputException(
                $"{path}: cannot tell which format to write. End the name with one of {string.Join(", ", Writable)}."
            ),
        };

    /// <summary>Writes values whose type came from <see cref="Nearest"/>.</summary>
    internal static void WriteStored(string path, StoredImage stored, string variable = "image") =>
        Files.Write(
            path,
            Extension(path) switch
            {
                ".png" => Raster.WritePng(stored.Values, stored.Type),
                ".bmp" => Raster.WriteBmp(stored.Values),
                ".tif" or ".tiff" => TiffFile.Write(stored.Values, stored.Type),
                ".pgm" => Pgm.Write(stored.Values, stored.Type),
                ".npy" => Npy.Write(stored.Values),
                ".mat" => MatFile.Write(stored.Values, variable),
                _ => TextMatrix.Write(stored.Values),
            }
        );

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    [GeneratedRegex(@"^(.+\.mat):(\w+)$", RegexOptions.IgnoreCase)]
    private static partial Regex NamedVariable();
}
