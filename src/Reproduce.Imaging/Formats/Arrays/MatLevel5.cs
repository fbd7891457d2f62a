using System.IO.Compression;
using System.Text;

namespace Reproduce.Imaging.Formats.Arrays;

/// <summary>Reads the numeric arrays of a Level 5 MAT-file (v5 to v7), also in cells and structs.</summary>
internal sealed class MatLevel5(bool isBigEndian)
{
    public const int MatrixElement = 14;
    private const int CompressedElement = 15;
    private const int CellClass = 1;
    private const int StructClass = 2;
    private const int SparseClass = 5;
    private const int ObjectClass = 17;
    private const int ComplexFlag = 0x800;
    private const int LogicalFlag = 0x200;
    private const int MaxDepth = 8;
    private const int MaxDeflateRatio = 1040;

    private long inflatedBytes;
    private int arrayCount;

    public static List<NamedArray> Read(byte[] bytes)
    {
        Limits.RequireBytes(128, bytes.Length);
        var reader = new MatLevel5(isBigEndian: bytes[126] == 'M');
        List<NamedArray> variables = [];
        ArraySegment<byte> rest = new ArraySegment<byte>(bytes)[128..];
        while (rest.Count > 0)
        {
            Element element = reader.ReadElement(ref rest);
            if (element.Type == CompressedElement)
            {
                ArraySegment<byte> inflated = reader.Inflate(element.Data);
                element = reader.ReadElement(ref inflated);
            }

            variables.AddRange(reader.ReadMatrix(element, nameOverride: null, depth: 0));
        }

        return variables;
    }

    private static SampleType StorageType(int code) => code switch
    {
        1 or 3 or 5 => SampleType.Of(SampleKind.Signed, 8 << (code / 2)),
        2 or 4 or 6 => SampleType.Of(SampleKind.Unsigned, 4 << (code / 2)),
        7 => SampleType.Float32,
        9 => SampleType.Float64,
        12 => SampleType.Of(SampleKind.Signed, 64),
        13 => SampleType.Of(SampleKind.Unsigned, 64),
        _ => throw MatLevel4.UnknownNumberType(),
    };

    private static SampleType TypeOfClass(int arrayClass) => arrayClass switch
    {
        6 => SampleType.Float64,
        7 => SampleType.Float32,
        14 or 15 => StorageType(arrayClass - 2),
        _ => StorageType(arrayClass - 7),
    };

    private static string ReadName(ArraySegment<byte> bytes) => Encoding.ASCII.GetString(bytes).Split('\0')[0];

    private List<NamedArray> ReadMatrix(Element element, string? nameOverride, int depth)
    {
        ArraySegment<byte> rest = element.Data;
        if (element.Type != MatrixElement || rest.Count == 0 || depth > MaxDepth)
            return [];
        long flags = ReadUInt32(ReadElement(ref rest).Data, 0);
        int arrayClass = (int)(flags & 0xFF);
        if (arrayClass == ObjectClass)
            return ReadObject(rest, nameOverride);
        if (arrayClass is not (CellClass or StructClass or (>= SparseClass and <= 15)))
            return [];
        ArraySegment<byte> sizes = ReadElement(ref rest).Data;
        long[] shape = [.. Enumerable.Range(0, Math.Min(sizes.Count / 4, 32)).Select(axis => ReadUInt32(sizes, axis))];
        string ownName = ReadName(ReadElement(ref rest).Data);
        string name = nameOverride ?? ownName;

        // MATLAB stores the internal data of its objects in an unnamed array.
        if (name == "")
            return [];
        if (arrayClass == CellClass)
            return ReadCell(rest, name, depth);
        if (arrayClass == StructClass)
            return ReadStruct(rest, name, depth);

        arrayCount++;
        Limits.RequireCount(arrayCount);
        if (arrayClass == SparseClass)
            return [NamedArray.Unreadable(name, "a sparse matrix", shape)];
        Element samples = ReadElement(ref rest);
        SampleType type = (flags & LogicalFlag) != 0 ? SampleType.Boolean : TypeOfClass(arrayClass);
        var array = new NumericArray(shape, type, new(samples.Data))
        {
            StorageType = StorageType(samples.Type),
            IsBigEndian = isBigEndian,
            IsColumnMajor = true,
            HasFramesLast = true,
        };
        if ((flags & ComplexFlag) == 0)
            return [new(name, [array])];
        Element second = ReadElement(ref rest);
        NumericArray imaginary = array with { Data = new(second.Data), StorageType = StorageType(second.Type) };
        return [new(name, [ComplexArrays.FromParts($"'{name}'", array, imaginary)])];
    }

    /// <summary>An object has no sizes. It begins with its name, the word MCOS and the name of its class.</summary>
    private List<NamedArray> ReadObject(ArraySegment<byte> rest, string? nameOverride)
    {
        string ownName = ReadName(ReadElement(ref rest).Data);
        ReadElement(ref rest);
        string kind = ReadName(ReadElement(ref rest).Data);
        return NamedArray.IsArrayClass(kind) ? [NamedArray.Unreadable(nameOverride ?? ownName, $"a {kind}")] : [];
    }

    private List<NamedArray> ReadCell(ArraySegment<byte> rest, string name, int depth)
    {
        List<NamedArray> members = [];
        while (rest.Count > 0)
            members.AddRange(ReadMatrix(ReadElement(ref rest), name, depth + 1));
        return NamedArray.MergeByName(members, isCell: true);
    }

    /// <summary>Each field becomes the variable <c>name.field</c>. In a struct array it holds several arrays.</summary>
    private List<NamedArray> ReadStruct(ArraySegment<byte> rest, string name, int depth)
    {
        long nameLength = ReadUInt32(ReadElement(ref rest).Data, 0);
        ArraySegment<byte> names = ReadElement(ref rest).Data;
        long fields = nameLength == 0 ? 0 : names.Count / nameLength;
        List<NamedArray> members = [];
        for (long index = 0; fields > 0 && rest.Count > 0; index++)
        {
            string field = ReadName(names.Slice((int)(index % fields * nameLength), (int)Math.Min(nameLength, 64)));
            members.AddRange(ReadMatrix(ReadElement(ref rest), $"{name}.{field}", depth + 1));
        }

        return NamedArray.MergeByName(members, isCell: false);
    }

    /// <summary>
    /// Reads the next data element (type, length, data). The small format packs all three in 8 bytes.
    /// </summary>
    private Element ReadElement(ref ArraySegment<byte> rest)
    {
        Limits.RequireBytes(8, rest.Count);
        long tag = ReadUInt32(rest, 0);
        bool isSmall = tag >> 16 != 0;
        int start = isSmall ? 4 : 8;
        long length = isSmall ? tag >> 16 : ReadUInt32(rest, 1);
        Limits.RequireBytes(start + length, rest.Count);
        ArraySegment<byte> data = rest.Slice(start, (int)length);
        long end = tag == CompressedElement ? start + length : (start + length + 7) & ~7;
        rest = rest[(int)Math.Min(rest.Count, end)..];
        return new((int)(tag & 0xFFFF), data);
    }

    private byte[] Inflate(ArraySegment<byte> data)
    {
        try
        {
            var compressed = new MemoryStream(data.Array!, data.Offset, data.Count);
            using var stream = new ZLibStream(compressed, CompressionMode.Decompress);
            var tag = new byte[8];
            stream.ReadExactly(tag);
            long length = 8 + ReadUInt32(tag, 1);
            Limits.RequireBytes(length, (long)MaxDeflateRatio * data.Count);
            inflatedBytes += length;
            Limits.RequireDecompressedSize(inflatedBytes);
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

    private long ReadUInt32(ArraySegment<byte> bytes, int index)
    {
        Limits.RequireBytes(4 * (index + 1), bytes.Count);
        return (long)SampleType.UInt32.Decode(bytes, index, isBigEndian);
    }

    private readonly record struct Element(int Type, ArraySegment<byte> Data);
}
