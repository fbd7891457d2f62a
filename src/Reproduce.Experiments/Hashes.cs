using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments;

/// <summary>SHA-256, in lower-case hexadecimal.</summary>
internal static class Hashes
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Each part is preceded by its length, so that different lists never join into the same text.</summary>
    public static string Of(params IEnumerable<string> parts) =>
        Of(Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => $"{part.Length}:{part}"))));

    public static string Of(Image image) => Of(Numbers.Format(image.Columns), Of(MemoryMarshal.AsBytes(image.Pixels)));

    public static string OfFile(string path) => Of(Files.Read(path));
}
