using BitMiracle.LibTiff.Classic;

namespace Reproduce.Imaging.Formats;

/// <summary>The decoded strips or tiles of one TIFF page. A strip is a tile as wide as the image.</summary>
internal sealed class TiffSamples
{
    private readonly byte[][] blocks;
    private readonly int blockRows, blockColumns, blocksAcross, blocksPerPlane, interleaved, rowBytes;

    public TiffSamples(Tiff tiff, int rows, int columns, int fileLength)
    {
        int bits = TiffFile.Field(tiff, TiffTag.BITSPERSAMPLE), channels = TiffFile.Field(tiff, TiffTag.SAMPLESPERPIXEL);
        Type = ((SampleFormat)TiffFile.Field(tiff, TiffTag.SAMPLEFORMAT), bits) switch
        {
            (SampleFormat.IEEEFP, 16 or 32 or 64) => SampleType.Of(SampleKind.Float, bits),
            (SampleFormat.INT, 8 or 16 or 32 or 64) => SampleType.Of(SampleKind.Signed, bits),
            (SampleFormat.UINT or SampleFormat.VOID, (>= 1 and <= 16) or 32 or 64) => SampleType.Of(SampleKind.Unsigned, bits),
            _ => throw new BadInputException(
                $"its {bits}-bit samples are of a kind that is not supported. Save it with 8 or 16 bits, or as floats."
            ),
        };
        bool tiled = tiff.IsTiled(), planar = TiffFile.Field(tiff, TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE;
        int stripRows = TiffFile.Field(tiff, TiffTag.ROWSPERSTRIP);
        blockRows =
            tiled ? TiffFile.Field(tiff, TiffTag.TILELENGTH)
            : stripRows is > 0 and var height ? Math.Min(height, rows)
            : rows;
        blockColumns = tiled ? TiffFile.Field(tiff, TiffTag.TILEWIDTH) : columns;
        Limits.RequireSize(blockRows, blockColumns);
        blocksAcross = (columns + blockColumns - 1) / blockColumns;
        blocksPerPlane = blocksAcross * ((rows + blockRows - 1) / blockRows);
        interleaved = planar ? 1 : channels;
        double total =
            Math.Ceiling((double)blockColumns * interleaved * bits / 8) * blockRows * blocksPerPlane * (planar ? Math.Min(channels, 3) : 1);
        Limits.RequirePlausible(total, fileLength);
        if (total > Limits.FileBytes)
            throw new BadInputException($"it unpacks to more than {Limits.FileBytes >> 20} MiB. Crop it, or save one channel.");
        if (TiffFile.Field(tiff, TiffTag.COMPRESSION) == (int)Compression.NONE)
            Limits.RequireBytes((long)rows * columns * bits / 8, fileLength);
        rowBytes = (int)(((long)blockColumns * interleaved * bits + 7) / 8);
        blocks = new byte[blocksPerPlane * (planar ? Math.Min(channels, 3) : 1)][];
        for (int i = 0; i < blocks.Length; i++)
        {
            int size = rowBytes * (tiled ? blockRows : Math.Min(blockRows, rows - i % blocksPerPlane * blockRows));
            blocks[i] = new byte[size];
            Limits.RequireBytes(size, tiled ? tiff.ReadEncodedTile(i, blocks[i], 0, size) : tiff.ReadEncodedStrip(i, blocks[i], 0, size));
        }
    }

    public SampleType Type { get; }

    public double At(int row, int column, int channel)
    {
        int block = (interleaved == 1 ? channel * blocksPerPlane : 0) + row / blockRows * blocksAcross + column / blockColumns;
        ReadOnlySpan<byte> line = blocks[block].AsSpan(row % blockRows * rowBytes, rowBytes);
        long index = (long)(column % blockColumns) * interleaved + (interleaved == 1 ? 0 : channel);
        if (Type.Bits % 8 == 0)
            return Type.Decode(line, index, bigEndian: !BitConverter.IsLittleEndian);
        int value = 0;
        for (long bit = index * Type.Bits; bit < (index + 1) * Type.Bits; bit++)
            value = value << 1 | (line[(int)(bit / 8)] >> (7 - (int)(bit % 8))) & 1;
        return value;
    }
}
