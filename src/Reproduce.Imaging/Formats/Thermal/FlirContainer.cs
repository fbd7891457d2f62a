namespace Reproduce.Imaging.Formats;

/// <summary>
/// FLIR's FFF container: a header, a directory of records, and the records. The header and each record have a byte
/// order of their own. The offsets are those that ExifTool documents.
/// </summary>
internal sealed class FlirContainer
{
    private const int HeaderBytes = 0x40;
    private const int EntryBytes = 0x20;
    private const int CountsHeaderBytes = 0x20;
    private const int CalibrationBytes = 0x310;
    private const int CountsRecord = 1;
    private const int CalibrationRecord = 0x20;

    private readonly Record? counts;
    private readonly Record? calibration;

    public FlirContainer(byte[] bytes, int start)
    {
        ArraySegment<byte> data = new ArraySegment<byte>(bytes)[start..];
        Limits.RequireBytes(HeaderBytes, data.Count);

        // The version is 100 or a little more.
        var header = new Record(data, IsBigEndian: data[0x14] == 0);
        if (data is not [_, (byte)'F', (byte)'F', 0, ..] || header.Long(0x14) is < 100 or >= 200)
            throw new BadInputException("the FFF header is not one that is known.");
        long directory = header.Long(0x18);
        long end = directory + header.Long(0x1C) * EntryBytes;
        Limits.RequireBytes(end, data.Count);
        Length = Math.Max(HeaderBytes, (int)end);
        for (int entry = (int)directory; entry < end; entry += EntryBytes)
        {
            int type = header.Short(entry);
            if (type is not (CountsRecord or CalibrationRecord))
                continue;
            long offset = header.Long(entry + 0x0C);
            long length = header.Long(entry + 0x10);
            Limits.RequireBytes(offset + length, data.Count);
            Limits.RequireBytes(CountsHeaderBytes, length);
            Length = Math.Max(Length, (int)(offset + length));

            // A record begins with a small number, in its own byte order.
            var record = new Record(data.Slice((int)offset, (int)length), IsBigEndian: data[(int)offset] == 0);
            if (type == CountsRecord)
                counts ??= record;
            else
                calibration ??= record;
        }
    }

    /// <summary>How far its counts and calibration reach, so where the search for the next frame can start.</summary>
    public int Length { get; }

    public bool HasCounts => counts is not null;

    /// <summary>Whether the counts are in JPEG-LS or another JPEG, as in <c>.csq</c> files.</summary>
    public bool IsCompressed => counts?.Data[CountsHeaderBytes..] is [0xFF, 0xD8, 0xFF, ..] && !IsBare(counts);

    public StoredImage Read()
    {
        Record record = counts ?? throw new BadInputException("a frame has no image.");
        int columns = record.Short(2);
        int rows = record.Short(4);
        Limits.RequireSize(rows, columns);
        Image image = record.Data[CountsHeaderBytes..] is [0x89, (byte)'P', (byte)'N', (byte)'G', ..]
            ? FromPng(record.Data[CountsHeaderBytes..])
            : FromSamples(record, rows, columns);
        var stored = new StoredImage(image, SampleType.UInt16);
        return Calibration() is { IsUsable: true } known ? stored with { ToCelsius = known.Celsius } : stored;
    }

    private static bool IsBare(Record record) =>
        record.Data.Count - CountsHeaderBytes == 2L * record.Short(2) * record.Short(4);

    /// <summary>Most cameras write the PNG with its bytes swapped, but not all, so the picture decides.</summary>
    private static Image FromPng(ArraySegment<byte> png)
    {
        StoredImage stored = Raster.Read([.. png], _ => { });
        if (stored.Type != SampleType.UInt16 || stored.Colour is not null)
            throw new BadInputException("the image is not of 16-bit counts.");
        return ByteOrder.Smoother(stored.Values);
    }

    private static Image FromSamples(Record record, int rows, int columns)
    {
        Limits.RequireBytes(CountsHeaderBytes + 2L * rows * columns, record.Data.Count);
        return Image.Create(rows, columns, (row, column) =>
            record.Short(CountsHeaderBytes + 2 * (row * columns + column)));
    }

    private FlirCalibration? Calibration()
    {
        if (calibration is not { Data.Count: >= CalibrationBytes } record)
            return null;
        double humidity = record.Float(0x3C);
        return new()
        {
            Emissivity = record.Float(0x20),
            Distance = record.Float(0x24),
            ReflectedKelvin = record.Float(0x28),
            AirKelvin = record.Float(0x2C),
            WindowKelvin = record.Float(0x30),
            WindowTransmission = record.Float(0x34),

            // Some cameras store a percentage.
            Humidity = humidity > 2 ? humidity / 100 : humidity,
            R1 = record.Float(0x58),
            B = record.Float(0x5C),
            F = record.Float(0x60),
            Alpha1 = record.Float(0x70),
            Alpha2 = record.Float(0x74),
            Beta1 = record.Float(0x78),
            Beta2 = record.Float(0x7C),
            X = record.Float(0x80),
            O = (int)record.Long(0x308),
            R2 = record.Float(0x30C),
        };
    }

    private sealed record Record(ArraySegment<byte> Data, bool IsBigEndian)
    {
        public int Short(int at) => (int)SampleType.UInt16.Decode(Data.AsSpan(at), 0, IsBigEndian);

        public long Long(int at) => (long)SampleType.UInt32.Decode(Data.AsSpan(at), 0, IsBigEndian);

        public double Float(int at) => SampleType.Float32.Decode(Data.AsSpan(at), 0, IsBigEndian);
    }
}
