using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Reproduce.Imaging.Formats;

/// <summary>NumPy's array files, versions 1 to 3.</summary>
internal static partial class Npy
{
    public static StoredImage Read(byte[] bytes, Action<string> notify)
    {
        Limits.RequireBytes(12, bytes.Length);
        int headerStart = bytes[6] == 1 ? 10 : 12;
        long start = headerStart + (bytes[6] == 1 ? BitConverter.ToUInt16(bytes, 8) : (long)BitConverter.ToUInt32(bytes, 8));
        Limits.RequireBytes(start, bytes.Length);
        string header = Encoding.Latin1.GetString(bytes, headerStart, (int)Math.Min(start - headerStart, 4096));
        Match descr = Descr().Match(header), shape = Shape().Match(header), order = Order().Match(header);
        if (!shape.Success || !order.Success)
            throw new BadInputException("its header has no shape or order. Save it again with numpy.save.");
        SampleType type = descr.Groups[2].Value switch
        {
            "b1" => SampleType.Of(SampleKind.Unsigned, 1),
            ['u', char size] => SampleType.Of(SampleKind.Unsigned, 8 * (size - '0')),
            ['i', char size] => SampleType.Of(SampleKind.Signed, 8 * (size - '0')),
            ['f', char size and not '1'] => SampleType.Of(SampleKind.Float, 8 * (size - '0')),
            _ => throw new BadInputException("it does not hold real numbers. Save it with numpy.save(path, array.real.astype(float))."),
        };
        long[] sizes = [.. shape.Groups[1].Captures.Select(size => long.Parse(size.Value, CultureInfo.InvariantCulture))];
        return NumericArray.ToImage(
            new(bytes, (int)start, bytes.Length - (int)start),
            type,
            type,
            descr.Groups[1].Value == ">",
            sizes,
            order.Groups[1].Value == "True",
            pagesLast: false,
            notify
        );
    }

    public static byte[] Write(Image values)
    {
        string header =
            FormattableString
                .Invariant($"{{'descr': '<f8', 'fortran_order': False, 'shape': ({values.Rows}, {values.Columns}), }}")
                .PadRight(117) + "\n";
        return
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            (byte)header.Length,
            0,
            .. Encoding.ASCII.GetBytes(header),
            .. SampleType.Float64.Encode(values.Pixels),
        ];
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)([buif][1248])['"]""")]
    private static partial Regex Descr();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?:\s*([0-9]{1,18})L?\s*(?:,|(?=\))))*\s*\)""")]
    private static partial Regex Shape();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex Order();
}
