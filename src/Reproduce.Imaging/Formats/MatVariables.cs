using System.IO.Compression;
using System.Text;

namespace Reproduce.Imaging.Formats;

internal sealed record MatVariable(string Name, long[] Shape, SampleType Type, SampleType Stored, bool BigEndian, ArraySegment<byte> Data);

/// <summary>Lists the real, full, numeric arrays of a MAT-file, and passes over everything else.</summary>
internal static class MatVariables
{
    private const int Matrix = 14, Compressed = 15, ComplexFlag = 0x800, LogicalFlag = 0x200;

    public static List<MatVariable> OfLevel5(byte[] bytes)
    {
        Limits.RequireBytes(128, bytes.Length);
        bool big = bytes[126] == 'M';
        List<MatVariable> variables = [];
        long budget = Limits.FileBytes;
        for (ArraySegment<byte> rest = new ArraySegment<byte>(bytes)[128..]; rest.Count > 0;)
        {
            (int type, ArraySegment<byte> data) = Take(ref rest, big);
            if (type == Compressed)
            {
                ArraySegment<byte> inflated = Inflate(data, big, ref budget);
                (type, data) = Take(ref inflated, big);
            }

            if (type == Matrix && data.Count > 0 && ReadMatrix(data, big) is { } variable)
                variables.Add(variable);
        }

        return variables;
    }

    public static List<MatVariable> OfLevel4(byte[] bytes)
    {
        bool big = bytes[2] != 0;
        List<MatVariable> variables = [];
        for (ArraySegment<byte> rest = bytes; rest.Count > 0;)
        {
            Limits.RequireBytes(20, rest.Count);
            long code = Word(rest, 0, big),
                rows = Word(rest, 1, big),
                columns = Word(rest, 2, big),
                parts = Word(rest, 3, big) == 0 ? 1 : 2,
                nameLength = Word(rest, 4, big);
            SampleType stored = StoredType(
                (code / 10 % 10) switch
                {
                    0 => 9,
                    1 => 7,
                    2 => 5,
                    3 => 3,
                    4 => 4,
                    5 => 2,
                    _ => 0,
                }
            );
            double end = 20 + nameLength + (double)rows * columns * parts * stored.Bytes;
            if (end > rest.Count)
                throw Limits.Truncated();
            if (code % 10 == 0 && parts == 1)
                variables.Add(
                    new(
                        Name(rest.Slice(20, (int)nameLength)),
                        [rows, columns],
                        SampleType.Float64,
                        stored,
                        big,
                        rest[(20 + (int)nameLength)..(int)end]
                    )
                );
            rest = rest[(int)end..];
        }

        return variables;
    }

    private static MatVariable? ReadMatrix(ArraySegment<byte> rest, bool big)
    {
        ArraySegment<byte> flagBytes = Take(ref rest, big).Data;
        Limits.RequireBytes(4, flagBytes.Count);
        long flags = Word(flagBytes, 0, big);
        int arrayClass = (int)(flags & 0xFF);
        if (arrayClass is < 6 or > 15 || (flags & ComplexFlag) != 0)
            return null;
        ArraySegment<byte> sizes = Take(ref rest, big).Data;
        string name = Name(Take(ref rest, big).Data);
        (int storedAs, ArraySegment<byte> data) = Take(ref rest, big);
        SampleType type =
            (flags & LogicalFlag) != 0
                ? SampleType.Of(SampleKind.Unsigned, 1)
                : StoredType(
                    arrayClass switch
                    {
                        6 => 9,
                        7 => 7,
                        14 => 12,
                        15 => 13,
                        _ => arrayClass - 7,
                    }
                );

        // MATLAB keeps the innards of its objects in a nameless array.
        return name == ""
            ? null
            : new(
                name,
                [.. Enumerable.Range(0, Math.Min(sizes.Count / 4, 32)).Select(i => Word(sizes, i, big))],
                type,
                StoredType(storedAs),
                big,
                data
            );
    }

    /// <summary>Splits off the next element: a type, a length and the data, or all three in eight bytes when it is small.</summary>
    private static (int Type, ArraySegment<byte> Data) Take(ref ArraySegment<byte> rest, bool big)
    {
        Limits.RequireBytes(8, rest.Count);
        long tag = Word(rest, 0, big);
        (int start, long length) = tag >> 16 != 0 ? (4, tag >> 16) : (8, Word(rest, 1, big));
        Limits.RequireBytes(start + length, rest.Count);
        ArraySegment<byte> data = rest.Slice(start, (int)length);
        rest = rest[(int)Math.Min(rest.Count, tag == Compressed ? start + length : (start + length + 7) & ~7)..];
        return ((int)(tag & 0xFFFF), data);
    }

    private static byte[] Inflate(ArraySegment<byte> data, bool big, ref long budget)
    {
        const int BestDeflateRatio = 1040;
        try
        {
            using var stream = new ZLibStream(new MemoryStream(data.Array!, data.Offset, data.Count), CompressionMode.Decompress);
            var tag = new byte[8];
            stream.ReadExactly(tag);
            long length = 8 + Word(tag, 1, big);
            Limits.RequireBytes(length, (long)BestDeflateRatio * data.Count);
            if ((budget -= length) < 0)
                throw new BadInputException($"it unpacks to more than {Limits.FileBytes >> 20} MiB. Save the image in a file of its own.");
            var element = new byte[length];
            tag.CopyTo(element, 0);
            stream.ReadExactly(element.AsSpan(8));

            // Reading past the end makes the stream check its checksum.
            stream.ReadByte();
            return element;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new BadInputException("its compressed data are damaged. Copy or save it again.", error);
        }
    }

    private static SampleType StoredType(int code) =>
        code switch
        {
            >= 1 and <= 6 => SampleType.Of(code % 2 == 1 ? SampleKind.Signed : SampleKind.Unsigned, 8 << ((code - 1) / 2)),
            7 => SampleType.Float32,
            9 => SampleType.Float64,
            12 or 13 => SampleType.Of(code == 12 ? SampleKind.Signed : SampleKind.Unsigned, 64),
            _ => throw new BadInputException("a matrix in it has an unknown number type. Save it again with save(file, 'name', '-v7')."),
        };

    private static long Word(ArraySegment<byte> bytes, int index, bool big) =>
        (long)SampleType.Of(SampleKind.Unsigned, 32).Decode(bytes, index, big);

    private static string Name(ArraySegment<byte> bytes) => Encoding.ASCII.GetString(bytes).TrimEnd('\0');
}
