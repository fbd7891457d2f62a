using System.Text;

namespace Reproduce.Imaging.Formats.Arrays;

/// <summary>Reads Level 4 MAT-files. Each matrix is a header of five integers, a name and the samples.</summary>
internal static class MatLevel4
{
    private const int HeaderBytes = 20;
    private const int FullMatrix = 0;
    private const int SparseMatrix = 2;

    /// <summary>The format has no signature, but begins with a small int32, whose zero bytes text never has.</summary>
    public static bool Matches(byte[] bytes) => bytes is [_, 0, 0, 0, ..] or [0, 0, 3 or 4, _, ..];

    public static List<NamedArray> Read(byte[] bytes)
    {
        bool isBigEndian = bytes[2] != 0;
        List<NamedArray> variables = [];
        ArraySegment<byte> rest = bytes;
        long HeaderField(int index) => (long)SampleType.UInt32.Decode(rest, index, isBigEndian);
        while (rest.Count > 0)
        {
            Limits.RequireBytes(HeaderBytes, rest.Count);
            long code = HeaderField(0);
            long[] shape = [HeaderField(1), HeaderField(2)];
            bool isComplex = HeaderField(3) != 0;
            long start = HeaderBytes + HeaderField(4);
            SampleType stored = StorageType(code / 10 % 10);
            double end = start + (double)shape[0] * shape[1] * (isComplex ? 2 : 1) * stored.Bytes;
            Limits.RequireBytes(end, rest.Count);
            string name = Encoding.ASCII.GetString(rest[HeaderBytes..(int)start]).TrimEnd('\0');
            if (code % 10 == SparseMatrix)
                variables.Add(NamedArray.Unreadable(name, "a sparse matrix"));
            if (code % 10 == FullMatrix)
            {
                var array = new NumericArray(shape, SampleType.Float64, new(rest[(int)start..(int)end]))
                {
                    StorageType = stored,
                    IsBigEndian = isBigEndian,
                    IsColumnMajor = true,
                    HasFramesLast = true,
                };
                ArraySegment<byte> secondHalf = rest[(int)((start + end) / 2)..(int)end];
                if (isComplex)
                    array = ComplexArrays.FromParts($"'{name}'", array, array with { Data = new(secondHalf) });
                variables.Add(new(name, [array]));
            }

            if (variables.Count > 0)
                Limits.RequireCount(variables.Count);
            rest = rest[(int)end..];
        }

        return variables;
    }

    public static BadInputException UnknownNumberType() =>
        new("a matrix in it has an unknown number type. Save it again with save(file, 'name', '-v7').");

    private static SampleType StorageType(long code) => code switch
    {
        0 => SampleType.Float64,
        1 => SampleType.Float32,
        2 => SampleType.Of(SampleKind.Signed, 32),
        3 => SampleType.Of(SampleKind.Signed, 16),
        4 => SampleType.UInt16,
        5 => SampleType.Byte,
        _ => throw UnknownNumberType(),
    };
}
