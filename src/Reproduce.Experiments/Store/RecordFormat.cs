using System.Security.Cryptography;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Store;

/// <summary>A record on disk: a signature, the version, the key, the fields in little-endian order, and the SHA-256 of all that.</summary>
internal static class RecordFormat
{
    public const int Version = 1;

    private static ReadOnlySpan<byte> Signature => "REPRCELL"u8;

    public static byte[] Encode(string key, CellRecord record)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        CellResult result = record.Result;
        writer.Write(Signature);
        writer.Write(Version);
        writer.Write(key);
        Array.ForEach([result.Psnr, result.Ssim, result.Re, result.Seconds], writer.Write);
        Array.ForEach(
            [result.Iterations, result.Evaluations, result.Tuned.Count, record.History.Count, record.Picture.Length],
            writer.Write
        );
        writer.Write(result.Log);
        foreach (TunedValue tuned in result.Tuned)
        {
            Array.ForEach([tuned.Parameter, tuned.Value], writer.Write);
            writer.Write(tuned.IsAtEdge);
        }

        foreach (HistoryPoint point in record.History)
        {
            writer.Write(point.Iteration);
            Array.ForEach([point.Seconds, point.Psnr, point.Re], writer.Write);
        }

        writer.Write(record.Picture);
        writer.Write(SHA256.HashData(stream.ToArray()));
        return stream.ToArray();
    }

    /// <exception cref="BadInputException">The bytes are not a whole record of this version for this key.</exception>
    public static CellRecord Decode(string key, byte[] bytes)
    {
        int length = bytes.Length - SHA256.HashSizeInBytes;
        if (
            length < Signature.Length
            || !bytes.AsSpan().StartsWith(Signature)
            || !SHA256.HashData(bytes.AsSpan(0, length)).AsSpan().SequenceEqual(bytes.AsSpan(length))
        )
            throw Damaged();
        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, length - Signature.Length));
            if (reader.ReadInt32() != Version || reader.ReadString() != key)
                throw Damaged();
            int Count() => reader.ReadInt32() is >= 0 and int count && count <= length ? count : throw Damaged();
            double psnr = reader.ReadDouble();
            double ssim = reader.ReadDouble();
            double re = reader.ReadDouble();
            double seconds = reader.ReadDouble();
            int iterations = reader.ReadInt32();
            int evaluations = reader.ReadInt32();
            int tuned = Count();
            int points = Count();
            int picture = Count();
            var result = new CellResult(psnr, ssim, re, iterations, seconds)
            {
                Evaluations = evaluations,
                Log = reader.ReadString(),
                Tuned =
                [
                    .. Enumerable
                        .Range(0, tuned)
                        .Select(_ => new TunedValue(reader.ReadString(), reader.ReadString(), reader.ReadBoolean())),
                ],
            };
            return new(
                result,
                [
                    .. Enumerable
                        .Range(0, points)
                        .Select(_ => new HistoryPoint(reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())),
                ],
                reader.ReadBytes(picture)
            );
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            throw Damaged();
        }
    }

    private static BadInputException Damaged() => new("the record is damaged");
}
