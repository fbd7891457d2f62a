using System.Security.Cryptography;
using System.Text;

namespace Reproduce.Methods;

/// <summary>
/// Hashes of the source that results depend on, for the store's keys. An edited solver is solved again and no other,
/// and an edited file reader or report solves nothing. The build embeds one line per file, <c>path hash</c>.
/// </summary>
internal static class SourceFingerprint
{
    private const string Imaging = "Reproduce.Imaging/";
    private const string Methods = "Reproduce.Methods/";
    private const string Solvers = Methods + "Solvers/";
    private const string Blurs = Methods + "Blurs/";
    private const string Experiments = "Reproduce.Experiments/";

    /// <summary>What makes the observed pixels, beyond the arithmetic that everything shares.</summary>
    private static readonly string[] OfDegrading = [Imaging + "Degrading/", Experiments + "Solving/Observation.cs"];

    /// <summary>What gives a result its scores.</summary>
    private static readonly string[] OfScoring =
        [Imaging + "Scoring/", Imaging + "Metrics.cs", Imaging + "StructuralSimilarity.cs"];

    private static readonly string[] Lines = ReadLines();

    public static string Degrading { get; } = Hash(DegradingFiles());

    public static string Scoring { get; } = Hash(ScoringFiles());

    /// <summary>Covers the estimate of a blur, which borrows from TwoPhase.</summary>
    public static string Estimating { get; } = Hash(EstimatingFiles());

    /// <summary>Covers the shared numerical code, the call of a method, and these folders under Solvers/.</summary>
    public static string OfSolvers(params string[] folders) => Hash(SolverFiles(folders));

    /// <summary>The input's own PSNR is taken with it, so this has the scoring too.</summary>
    internal static IEnumerable<string> DegradingFiles() =>
        Lines.Where(line => IsArithmetic(line) || IsIn(line, OfDegrading) || IsIn(line, OfScoring));

    internal static IEnumerable<string> ScoringFiles() =>
        Lines.Where(line => IsArithmetic(line) || IsIn(line, OfScoring));

    internal static IEnumerable<string> EstimatingFiles() =>
        SolverFiles("TwoPhase").Concat(Lines.Where(line => IsIn(line, Blurs)));

    internal static IEnumerable<string> SolverFiles(params string[] folders)
    {
        string[] own = [.. folders.Select(folder => $"{Solvers}{folder}/")];
        string[] unrelated = [.. OfDegrading, .. OfScoring, Blurs];
        return Lines.Where(line => IsIn(line, Solvers) ? IsIn(line, own) : !IsIn(line, unrelated));
    }

    private static bool IsArithmetic(string line) => IsIn(line, Imaging) && !IsIn(line, [.. OfDegrading, .. OfScoring]);

    private static bool IsIn(string line, params string[] places) =>
        places.Any(place => line.StartsWith(place, StringComparison.Ordinal));

    private static string Hash(IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));

    private static string[] ReadLines()
    {
        Stream list = typeof(SourceFingerprint).Assembly.GetManifestResourceStream("source-hashes.txt")!;
        using var reader = new StreamReader(list);
        string text = reader.ReadToEnd().Replace('\\', '/');
        string[] lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => line["../".Length..]).Order(StringComparer.Ordinal)];
    }
}
