using System.Security.Cryptography;
using System.Text;

namespace Reproduce.Methods;

/// <summary>
/// Hashes of the source that results depend on, for the store's keys: an edited solver recomputes its own cells and no
/// others. The build embeds one line per file, <c>path hash</c>.
/// </summary>
internal static class SourceFingerprint
{
    private static readonly string[] Files = ReadList();

    /// <summary>Covers degrading and scoring, which every cell depends on, whoever wrote its method.</summary>
    public static string Harness { get; } = Hash(Files.Where(file => file.StartsWith("../Reproduce.Imaging/", StringComparison.Ordinal)));

    /// <summary>Covers the shared numerical code and the named folders under <c>Solvers/</c>.</summary>
    public static string OfSolvers(params string[] folders) =>
        Hash(
            Files.Where(file =>
                !file.StartsWith("Solvers/", StringComparison.Ordinal)
                || folders.Any(folder => file.StartsWith($"Solvers/{folder}/", StringComparison.Ordinal))
            )
        );

    private static string Hash(IEnumerable<string> files) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', files))));

    private static string[] ReadList()
    {
        using var reader = new StreamReader(typeof(SourceFingerprint).Assembly.GetManifestResourceStream("source-hashes.txt")!);
        return
        [
            .. reader
                .ReadToEnd()
                .Replace('\\', '/')
                .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Order(StringComparer.Ordinal),
        ];
    }
}
