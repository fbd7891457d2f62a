using BitMiracle.LibTiff.Classic;

namespace Reproduce.Imaging.Formats;

/// <summary>TIFF, through LibTiff.NET.</summary>
internal static class TiffFile
{
    static TiffFile() => Tiff.SetErrorHandler(new Quiet());

    public static StoredImage Read(byte[] bytes, Action<string> notify)
    {
        try
        {
            StoredImage.NotifyOfPages(TiffDirectories.CountPages(bytes), notify);
            using Tiff tiff = Tiff.ClientOpen("image", "r", new MemoryStream(bytes), new TiffStream()) ?? throw Limits.Truncated();
            int columns = Field(tiff, TiffTag.IMAGEWIDTH), rows = Field(tiff, TiffTag.IMAGELENGTH);
            Limits.RequireSize(rows, columns);
            Limits.RequirePlausible((double)rows * columns * Field(tiff, TiffTag.BITSPERSAMPLE) / 8, bytes.Length);
            StoredImage page = ReadPage(tiff, rows, columns, bytes.Length, notify);
            return page with { Values = Upright(page.Values, Field(tiff, TiffTag.ORIENTATION)) };
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // On a damaged file the library throws exceptions of every kind.
            throw new BadInputException($"it cannot be decoded ({error.Message.TrimEnd('.')}). Copy or save it again.", error);
        }
    }

    public static byte[] Write(Image values, SampleType type)
    {
        var stream = new MemoryStream();
        using (Tiff tiff = Tiff.ClientOpen("image", "w", stream, new TiffStream()))
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, values.Columns);
            tiff.SetField(TiffTag.IMAGELENGTH, values.Rows);
            tiff.SetField(TiffTag.ROWSPERSTRIP, values.Rows);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, 1);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 8 * type.Bytes);
            tiff.SetField(
                TiffTag.SAMPLEFORMAT,
                type.IsFloat ? SampleFormat.IEEEFP
                    : type.Kind == SampleKind.Signed ? SampleFormat.INT
                    : SampleFormat.UINT
            );
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            byte[] samples = type.Encode(values.Pixels);
            tiff.WriteEncodedStrip(0, samples, samples.Length);
        }

        return stream.ToArray();
    }

    internal static int Field(Tiff tiff, TiffTag tag, int otherwise = 0) =>
        tiff.GetFieldDefaulted(tag) is [var value, ..] ? value.ToInt() : otherwise;

    private static StoredImage ReadPage(Tiff tiff, int rows, int columns, int fileLength, Action<string> notify)
    {
        var photometric = (Photometric)Field(tiff, TiffTag.PHOTOMETRIC, (int)Photometric.MINISBLACK);
        if (!tiff.IsCodecConfigured((Compression)Field(tiff, TiffTag.COMPRESSION)))
            throw new BadInputException("its compression is not supported. Save it with LZW, Deflate or none.");
        if (photometric is not (Photometric.MINISBLACK or Photometric.MINISWHITE or Photometric.RGB))
        {
            var raster = new int[rows * columns];
            if (!tiff.ReadRGBAImageOriented(columns, rows, raster, (Orientation)Field(tiff, TiffTag.ORIENTATION), stopOnError: true))
                throw new BadInputException("its colours cannot be decoded. Save it as grey or RGB.");
            return StoredImage.FromChannels(
                rows,
                columns,
                3,
                SampleType.Byte,
                (row, column, channel) => (raster[row * columns + column] >> (8 * channel)) & 0xFF,
                notify
            );
        }

        var samples = new TiffSamples(tiff, rows, columns, fileLength);
        SampleType type = samples.Type;
        double Sample(int row, int column, int channel) =>
            photometric == Photometric.MINISWHITE
                ? type.White + type.Black - samples.At(row, column, channel)
                : samples.At(row, column, channel);
        return StoredImage.FromChannels(rows, columns, photometric == Photometric.RGB ? 3 : 1, type, Sample, notify);
    }

    private static Image Upright(Image image, int orientation)
    {
        if (orientation is < 2 or > 8)
            return image;
        bool turned = orientation >= 5, flipRows = orientation is 3 or 4 or 6 or 7, flipColumns = orientation is 2 or 3 or 7 or 8;
        double At(int row, int column) => image[flipRows ? image.Rows - 1 - row : row, flipColumns ? image.Columns - 1 - column : column];
        return turned
            ? Image.Create(image.Columns, image.Rows, (row, column) => At(column, row))
            : Image.Create(image.Rows, image.Columns, At);
    }

    /// <summary>The library prints to the console by default; its return values say all that matters.</summary>
    private sealed class Quiet : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
