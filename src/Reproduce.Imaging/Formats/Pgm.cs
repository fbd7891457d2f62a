using System.Text;

namespace Reproduce.Imaging.Formats;

/// <summary>Netpbm grey maps, plain and binary. ImageSharp 2 misreads several kinds of them without an error.</summary>
internal static class Pgm
{
    public static StoredImage Read(byte[] bytes, Action<string> notify)
    {
        int position = 2;
        long columns = Next(), rows = Next(), white = Next();
        Limits.RequireSize(rows, columns);
        if (white is < 1 or > 65535)
            throw new BadInputException($"its maxval is {white}, but must be from 1 to 65535. Save it again.");
        SampleType type = (white > 255 ? SampleType.UInt16 : SampleType.Byte) with { White = white };
        bool binary = bytes[1] == '5';
        long size = rows * columns * (binary ? type.Bytes : 1);

        // Exactly one white-space byte ends the header, unless a Windows program wrote two and the pixels fill the rest.
        int start = position + (bytes.AsSpan(position) is [13, 10, ..] && bytes.Length - position - 2 == size ? 2 : 1);
        Limits.RequireBytes(size, bytes.Length - start);
        if (binary && bytes.AsSpan(start + (int)size).StartsWith("P5"u8))
            notify("it has several pages; the first was read.");
        return new(Image.Create((int)rows, (int)columns, (row, column) =>
            {
                double value = binary ? type.Decode(bytes.AsSpan(start), row * columns + column, bigEndian: true) : Next();
                return value <= white
                    ? value
                    : throw new BadInputException(
                        $"row {row + 1}, column {column + 1} holds {value}, above the maxval of {white}. Save it again."
                    );
            }), type);

        long Next()
        {
            for (
                bool comment = false;
                position < bytes.Length && (comment || bytes[position] is (byte)'#' or 32 or (>= 9 and <= 13));
                position++
            )
                comment = bytes[position] == '#' || (comment && bytes[position] is not (10 or 13));
            Limits.RequireBytes(position + 1, bytes.Length);
            int first = position;
            long value = 0;
            for (; position < bytes.Length && char.IsAsciiDigit((char)bytes[position]) && value < 1e15; position++)
                value = value * 10 + bytes[position] - '0';
            return position > first ? value : throw new BadInputException($"byte {position} should begin a number. Save it again.");
        }
    }

    public static byte[] Write(Image values, SampleType type) =>
        [
            .. Encoding.ASCII.GetBytes(FormattableString.Invariant($"P5\n{values.Columns} {values.Rows}\n{type.White}\n")),
            .. type.Encode(values.Pixels, bigEndian: true),
        ];
}
