using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// What passes between us and a worker: fields, whose names may repeat. Each is a line <c>name type rows columns</c>
/// and then its samples, row by row and little-endian. The type is NumPy's (<c>f8</c>, <c>u2</c>, <c>b1</c>), or
/// <c>t1</c> for UTF-8 text. MATLAB's JSON would lose digits, and Octave 6 has none.
/// </summary>
internal sealed class Message
{
    private readonly List<Field> fields = [];

    public string Kind => Text("kind");

    public static Message Of(string kind) => new Message().With("kind", kind);

    public static Message Read(string path)
    {
        var message = new Message();
        using FileStream file = File.OpenRead(path);
        while (file.Position < file.Length)
        {
            var line = new StringBuilder();
            for (int next = file.ReadByte(); next is not ('\n' or -1); next = file.ReadByte())
                line.Append((char)next);
            if (line.ToString().Split(' ') is not [string name, string type, string height, string width])
                throw new EndOfStreamException();
            int rows = int.Parse(height, CultureInfo.InvariantCulture);
            int columns = int.Parse(width, CultureInfo.InvariantCulture);
            if ((long)rows * columns > Limits.Pixels)
                throw new IOException($"its array of {columns}×{rows} is above the limit of {Limits.Pixels} pixels");
            byte[] samples = GC.AllocateUninitializedArray<byte>(rows * columns * (type[1] - '0'));
            file.ReadExactly(samples);
            message.fields.Add(new(name, type, rows, columns, samples, Image: null));
        }

        return message;
    }

    public Message With(string name, object value)
    {
        fields.Add(
            value switch
            {
                Image image => new(name, "f8", image.Rows, image.Columns, [], image),
                string text => new(name, "t1", 1, Encoding.UTF8.GetByteCount(text), Encoding.UTF8.GetBytes(text), null),
                bool flag => new(name, "b1", 1, 1, BitConverter.GetBytes(flag), null),
                long whole => new(name, "i8", 1, 1, BitConverter.GetBytes(whole), null),
                double number => new(name, "f8", 1, 1, BitConverter.GetBytes(number), null),
                _ => throw new ArgumentException($"A worker cannot be given a {value.GetType()}.", nameof(value)),
            }
        );
        return this;
    }

    public void Write(string path)
    {
        using FileStream file = File.Create(path);
        foreach (Field field in fields)
        {
            file.Write(Encoding.ASCII.GetBytes($"{field.Name} {field.Type} {field.Rows} {field.Columns}\n"));
            file.Write(field.Image is null ? field.Samples : MemoryMarshal.AsBytes(field.Image.Pixels));
        }
    }

    public bool Has(string name) => Named(name).Any();

    public string Text(string name) => Texts(name)[0];

    public string[] Texts(string name) => [.. Named(name).Select(field => Encoding.UTF8.GetString(field.Samples))];

    public double Number(string name) => Array(name).Values.Pixels[0];

    public StoredImage Array(string name) => Arrays(name).First();

    public IEnumerable<StoredImage> Arrays(string name) => Named(name).Select(Decode);

    private static StoredImage Decode(Field field)
    {
        int bits = 8 * (field.Type[1] - '0');
        SampleType type = field.Type[0] switch
        {
            'b' => SampleType.Of(SampleKind.Unsigned, 1),
            'u' => SampleType.Of(SampleKind.Unsigned, bits),
            'i' => SampleType.Of(SampleKind.Signed, bits),
            _ => SampleType.Of(SampleKind.Float, bits),
        };
        if (field.Type == "f8")
            return new(new Image(field.Rows, field.Columns, MemoryMarshal.Cast<byte, double>(field.Samples)), type);
        var values = new double[field.Rows * field.Columns];
        for (int i = 0; i < values.Length; i++)
            values[i] = type.Decode(field.Samples, i, bigEndian: false);
        return new(Image.Adopt(field.Rows, field.Columns, values), type);
    }

    private IEnumerable<Field> Named(string name) => fields.Where(field => field.Name == name);

    /// <summary>An image that is being sent stands in for its samples, to save a copy.</summary>
    private sealed record Field(string Name, string Type, int Rows, int Columns, byte[] Samples, Image? Image);
}
