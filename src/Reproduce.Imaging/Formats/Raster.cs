using System.Buffers.Binary;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;
using Sharp = SixLabors.ImageSharp.Image;

namespace Reproduce.Imaging.Formats;

/// <summary>PNG, BMP and JPEG, through ImageSharp with no other decoder enabled.</summary>
internal static class Raster
{
    private static readonly Configuration Decoders = new(
        new PngConfigurationModule(),
        new BmpConfigurationModule(),
        new JpegConfigurationModule()
    );

    public static StoredImage Read(byte[] bytes, Action<string> notify)
    {
        try
        {
            IImageInfo info = Sharp.Identify(Decoders, bytes, out IImageFormat format) ?? throw Limits.Truncated();
            Limits.RequireSize(Math.Abs((long)info.Height), info.Width);
            Limits.RequirePlausible(Math.Abs((double)info.Height) * info.Width * info.PixelType.BitsPerPixel / 8, bytes.Length);
            RequireComplete(bytes, info);
            bool deep = format is PngFormat && info.Metadata.GetPngMetadata().BitDepth == PngBitDepth.Bit16;
            using Image<Rgba64> image = Sharp.Load<Rgba64>(Decoders, bytes);
            image.Mutate(context => context.AutoOrient());
            var samples = new ushort[4 * image.Width * image.Height];
            image.CopyPixelDataTo(MemoryMarshal.AsBytes(samples.AsSpan()));
            int columns = image.Width;
            return StoredImage.FromChannels(
                image.Height,
                columns,
                3,
                deep ? SampleType.UInt16 : SampleType.Byte,
                (row, column, channel) => samples[4 * (row * columns + column) + channel] / (deep ? 1.0 : 257),
                notify
            );
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // On a damaged file the decoders throw exceptions of every kind.
            throw new BadInputException($"it cannot be decoded ({error.Message.TrimEnd('.')}). Copy or save it again.", error);
        }
    }

    public static byte[] WritePng(Image values, SampleType type) =>
        Encode(
            values,
            type,
            new PngEncoder
            {
                ColorType = PngColorType.Grayscale,
                BitDepth = type.IsDeep ? PngBitDepth.Bit16 : PngBitDepth.Bit8,
                CompressionLevel = PngCompressionLevel.Level3,
                FilterMethod = PngFilterMethod.Paeth,
            }
        );

    /// <summary>An image on [0, 1] as an 8-bit PNG, to be looked at.</summary>
    public static byte[] WritePicture(Image image) => WritePng(new ValueRange(0, 255).FromUnit(image), SampleType.Byte);

    public static byte[] WriteBmp(Image values) =>
        Encode(values, SampleType.Byte, new BmpEncoder { BitsPerPixel = BmpBitsPerPixel.Pixel8 });

    private static byte[] Encode(Image values, SampleType type, IImageEncoder encoder)
    {
        byte[] samples = type.Encode(values.Pixels);
        using Sharp image = type.IsDeep
            ? Sharp.LoadPixelData<L16>(Decoders, samples, values.Columns, values.Rows)
            : Sharp.LoadPixelData<L8>(Decoders, samples, values.Columns, values.Rows);
        using var stream = new MemoryStream();
        image.Save(stream, encoder);
        return stream.ToArray();
    }

    /// <summary>The decoders fill the missing part of a short file with black.</summary>
    private static void RequireComplete(ReadOnlySpan<byte> bytes, IImageInfo info)
    {
        if (bytes[0] == 'B')
        {
            bool runLength = bytes[14] >= 40 && bytes[30] is 1 or 2;
            long rowBytes = ((long)info.Width * info.PixelType.BitsPerPixel + 31) / 32 * 4;
            long size = runLength ? BinaryPrimitives.ReadUInt32LittleEndian(bytes[34..]) : rowBytes * Math.Abs(info.Height);
            Limits.RequireBytes(BinaryPrimitives.ReadUInt32LittleEndian(bytes[10..]) + size, bytes.Length);
        }
        else if (bytes[0] == 0x89 ? bytes.LastIndexOf("IEND"u8) < 0 : !HasEndOfImage(bytes))
        {
            throw Limits.Truncated();
        }
    }

    /// <summary>Skips a JPEG's header segments, where a thumbnail may have an end marker of its own.</summary>
    private static bool HasEndOfImage(ReadOnlySpan<byte> jpeg)
    {
        int position = 2;
        while (position + 4 <= jpeg.Length && jpeg[position] == 0xFF && jpeg[position + 1] is not (0xDA or 0xFF))
            position += 2 + BinaryPrimitives.ReadUInt16BigEndian(jpeg[(position + 2)..]);
        return position < jpeg.Length && jpeg[position..].IndexOf([(byte)0xFF, (byte)0xD9]) >= 0;
    }
}
