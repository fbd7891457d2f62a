using System.Text;

namespace Reproduce.Imaging.Formats;

/// <summary>MATLAB's files, up to v7. They are written as v6, which MATLAB, Octave and SciPy all read.</summary>
internal static class MatFile
{
    public static StoredImage Read(byte[] bytes, string? wanted, Action<string> notify)
    {
        if (bytes.AsSpan().StartsWith("MATLAB 7.3"u8) || bytes is [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
            throw new BadInputException("this is a v7.3 (HDF5) file. In MATLAB, save it again with save(file, 'name', '-v7').");
        List<MatVariable> all = IsLevel4(bytes) ? MatVariables.OfLevel4(bytes) : MatVariables.OfLevel5(bytes);
        List<MatVariable> matrices =
            all.Count > 1 ? all.FindAll(variable => variable.Shape.Any(size => size > 1) && variable.Shape.All(size => size > 0)) : all;
        string names = string.Join(", ", all.Select(variable => variable.Name));
        MatVariable chosen = (wanted is null ? matrices : all.FindAll(variable => variable.Name == wanted)) switch
        {
            [MatVariable only] => only,
            _ when all.Count == 0 => throw new BadInputException(
                "it holds no real, full, numeric matrix. Save one as a variable of its own, outside any struct or cell."
            ),
            _ when wanted is not null => throw new BadInputException($"it has no single matrix '{wanted}'. It holds: {names}."),
            _ => throw new BadInputException(
                $"it holds several matrices ({names}). Add the one you mean to the path, as in FILE.mat:{all[0].Name}."
            ),
        };
        return NumericArray.ToImage(
            chosen.Data,
            chosen.Stored,
            chosen.Type,
            chosen.BigEndian,
            chosen.Shape,
            columnMajor: true,
            pagesLast: true,
            notify
        );
    }

    /// <summary>A v4 file begins with a small number and has no signature; text never has such zero bytes.</summary>
    public static bool IsLevel4(byte[] bytes) => bytes is [_, 0, 0, 0, ..] or [0, 0, 3 or 4, _, ..];

    public static byte[] Write(Image values, string name)
    {
        const int Int8 = 1, Int32 = 5, UInt32 = 6, Double = 9, Matrix = 14, DoubleClass = 6;
        byte[] columnMajor = SampleType.Float64.Encode(
            Image.Create(values.Columns, values.Rows, (column, row) => values[row, column]).Pixels
        );
        return
        [
            .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by reproduce".PadRight(116)),
            .. new byte[8],
            0,
            1,
            .. "IM"u8,
            .. Element(
                Matrix,
                [
                    .. Element(UInt32, Pair(DoubleClass, 0)),
                    .. Element(Int32, Pair(values.Rows, values.Columns)),
                    .. Element(Int8, Encoding.ASCII.GetBytes(name)),
                    .. Element(Double, columnMajor),
                ]
            ),
        ];

        static byte[] Pair(int first, int second) => [.. BitConverter.GetBytes(first), .. BitConverter.GetBytes(second)];
        static byte[] Element(int type, byte[] data) => [.. Pair(type, data.Length), .. data, .. new byte[-data.Length & 7]];
    }
}
