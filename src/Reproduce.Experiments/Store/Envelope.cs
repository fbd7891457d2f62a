using System.Security.Cryptography;

namespace Reproduce.Experiments.Store;

/// <summary>
/// The framing of every file in the store: signature, version, key, fields, and the SHA-256 of all those. Numbers are
/// little-endian.
/// </summary>
internal static class Envelope
{
    private static ReadOnlySpan<byte> Signature => "REPRCELL"u8;

    public static byte[] Write(int version, string key, Action<BinaryWriter> writeFields)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Signature);
        writer.Write(version);
        writer.Write(key);
        writeFields(writer);
        writer.Write(SHA256.HashData(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    /// <exception cref="BadInputException">The bytes are not a whole file of this version for this key.</exception>
    public static T Read<T>(byte[] bytes, int version, string key, Func<BinaryReader, T> readFields)
    {
        int length = bytes.Length - SHA256.HashSizeInBytes;
        if (length < Signature.Length || !bytes.AsSpan().StartsWith(Signature))
            throw Damaged();
        if (!SHA256.HashData(bytes.AsSpan(0, length)).AsSpan().SequenceEqual(bytes.AsSpan(length)))
            throw Damaged();
        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, length - Signature.Length));
            return reader.ReadInt32() == version && reader.ReadString() == key ? readFields(reader) : throw Damaged();
        }
        catch (Exception error) when (error is IOException or FormatException or InvalidDataException)
        {
            throw Damaged();
        }
    }

    /// <summary>Reads a count. One that exceeds the file's length in bytes means damage.</summary>
    public static int ReadCount(this BinaryReader reader)
    {
        int count = reader.ReadInt32();
        return count >= 0 && count <= reader.BaseStream.Length ? count : throw Damaged();
    }

    /// <summary>Whether fields follow. A later release may append optional ones without changing the version.</summary>
    public static bool HasMore(this BinaryReader reader) => reader.BaseStream.Position < reader.BaseStream.Length;

    public static List<T> ReadItems<T>(int count, Func<T> readItem) =>
        [.. Enumerable.Range(0, count).Select(_ => readItem())];

    public static BadInputException Damaged() => new("the record is damaged");
}
