using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Reproduce.Imaging.Formats.Arrays;

/// <summary>NumPy's array files, versions 1 to 3.</summary>
internal static partial class NpyFile
{
    /// <summary>The number of leading bytes that are searched for the shape and type.</summary>
    public const int HeaderBytes = 4096;

    public static ImageSet Open(byte[] bytes, ImageAddress address, Action<string> notify)
    {
        NumericArray array = Describe("it", bytes, () => bytes) ?? throw new BadInputException(NotNumbers("it"));
        return array.ToImageSet(address, notify);
    }

    /// <summary>
    /// Parses the header in <paramref name="head"/>. Returns null for text and dates. Errors begin with
    /// <paramref name="subject"/>.
    /// </summary>
    public static NumericArray? Describe(string subject, byte[] head, Func<byte[]> readWhole)
    {
        Limits.RequireBytes(12, head.Length);
        int headerStart = head[6] == 1 ? 10 : 12;
        long headerLength = head[6] == 1 ? BitConverter.ToUInt16(head, 8) : BitConverter.ToUInt32(head, 8);
        int availableLength = (int)Math.Min(headerLength, Math.Min(head.Length, HeaderBytes) - headerStart);
        string header = Encoding.Latin1.GetString(head, headerStart, availableLength);
        Match description = DescrPattern().Match(header);
        Match shape = ShapePattern().Match(header);
        Match order = OrderPattern().Match(header);
        if (!shape.Success || !order.Success)
            throw new BadInputException("its header has no shape or order. Save it again with numpy.save.");
        static long Size(Capture digits) => long.Parse(digits.Value, CultureInfo.InvariantCulture);
        long[] sizes = [.. shape.Groups[1].Captures.Select(Size)];
        string code = description.Groups[2].Value;
        if (code is ['U' or 'S' or 'M' or 'm', ..])
            return null;
        if (TypeOf(code) is not { } type)
            return NumericArray.Unreadable(sizes, NotNumbers(subject));

        ArraySegment<byte> Samples()
        {
            ArraySegment<byte> whole = readWhole();
            Limits.RequireBytes(headerStart + headerLength, whole.Count);
            return whole[(headerStart + (int)headerLength)..];
        }

        var array = new NumericArray(sizes, type, new(Samples))
        {
            IsBigEndian = description.Groups[1].Value == ">",
            IsColumnMajor = order.Groups[1].Value == "True",
        };
        return code[0] == 'c' ? ComplexArrays.FromPairs(subject, array) : array;
    }

    /// <summary>Writes one float64 array with the axes (frame, row, column, channel).</summary>
    public static byte[] Write(ImageSet set)
    {
        var file = new MemoryStream();
        foreach (StoredImage image in set.ReadAllForWriting(requireSameShape: true))
        {
            if (file.Length == 0)
                file.Write(Header(set.Count > 1 ? [set.Count, .. image.Shape] : image.Shape));
            file.Write(SampleType.Float64.Encode(image.Interleaved()));
        }

        return file.ToArray();
    }

    private static byte[] Header(long[] shape)
    {
        string text = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({string.Join(", ", shape)}), }}";
        byte[] padded = Encoding.ASCII.GetBytes(text.PadRight(117) + "\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)padded.Length, 0, .. padded];
    }

    private static string NotNumbers(string subject) =>
        $"{subject} does not hold real numbers of a type that is read. Save it as array.astype(float).";

    /// <summary>For a complex type, that of each of its two parts.</summary>
    private static SampleType? TypeOf(string code) => code switch
    {
        "b1" => SampleType.Boolean,
        "c8" => SampleType.Float32,
        "c16" => SampleType.Float64,
        ['u', char size] => SampleType.Of(SampleKind.Unsigned, 8 * (size - '0')),
        ['i', char size] => SampleType.Of(SampleKind.Signed, 8 * (size - '0')),
        ['f', char size and not '1'] => SampleType.Of(SampleKind.Float, 8 * (size - '0')),
        _ => null,
    };

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)([buif][1248]|c8|c16|[USMm][^'"]*)['"]""")]
    private static partial Regex DescrPattern();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?:\s*([0-9]{1,18})L?\s*(?:,|(?=\))))*\s*\)""")]
    private static partial Regex ShapePattern();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderPattern();
}
