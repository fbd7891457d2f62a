using BitMiracle.LibTiff.Classic;

namespace Reproduce.Imaging.Formats;

/// <summary>Writes uncompressed TIFF, a page for each image.</summary>
internal static class TiffWriter
{
    public static byte[] Write(ImageSet set)
    {
        var stream = new MemoryStream();
        using (Tiff tiff = TiffLibrary.Create(stream))
        {
            foreach (StoredImage image in Stacks.InOrder(set, isOneArray: false))
                WritePage(tiff, image);
        }

        return stream.ToArray();
    }

    private static void WritePage(Tiff tiff, StoredImage image)
    {
        SampleFormat format = image.Type.Kind switch
        {
            SampleKind.Float => SampleFormat.IEEEFP,
            SampleKind.Signed => SampleFormat.INT,
            _ => SampleFormat.UINT,
        };
        tiff.SetField(TiffTag.IMAGEWIDTH, image.Values.Columns);
        tiff.SetField(TiffTag.IMAGELENGTH, image.Values.Rows);
        tiff.SetField(TiffTag.ROWSPERSTRIP, image.Values.Rows);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, image.Colour is null ? 1 : 3);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8 * image.Type.Bytes);
        tiff.SetField(TiffTag.SAMPLEFORMAT, format);
        tiff.SetField(TiffTag.PHOTOMETRIC, image.Colour is null ? Photometric.MINISBLACK : Photometric.RGB);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        GeoTiff.Write(tiff, image);
        byte[] samples = image.Type.Encode(image.Interleaved());
        if (tiff.WriteEncodedStrip(0, samples, samples.Length) < 0 || !tiff.WriteDirectory())
            throw new BadInputException("A page of the TIFF could not be made. Write .npy or .mat instead.");
    }
}
