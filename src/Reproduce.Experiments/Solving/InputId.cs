using System.Text.RegularExpressions;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// The name of an input's files, such as <c>truck_gaussian-7-5_noise30_seed1_3fa2c1d0</c>. The end is a hash of the
/// pixels, so a result that was made from another input is never taken for this one's.
/// </summary>
internal static partial class InputId
{
    private const int LongestPart = 60;

    public static string Of(Case input, InputFacts facts)
    {
        static string Particular((string Name, string Value) pair) =>
            pair.Name == "noise" && Numbers.TryParse(pair.Value, out double share)
                ? $"noise{Numbers.Format(Math.Round(100 * share, 10))}"
                : $"{pair.Name}-{pair.Value}";

        string particulars = string.Join('_', input.Particulars.Select(Particular).Select(Safe));
        particulars = particulars[..Math.Min(particulars.Length, LongestPart)];
        return $"{Safe(input.Image.Name)}_{Safe(input["blur"]!)}_{particulars}_seed{input.Seed}_{facts.Key[..8]}";
    }

    /// <summary>ASCII letters, digits and hyphens. It has no dot, which scripts would take for an ending.</summary>
    public static string Safe(string text)
    {
        string safe = Unsafe().Replace(DecimalPoint().Replace(text, "p"), "-").Trim('-');
        return safe == "" ? "x" : safe[Math.Max(0, safe.Length - LongestPart)..].TrimStart('-');
    }

    [GeneratedRegex(@"(?<=[0-9])\.(?=[0-9])")]
    private static partial Regex DecimalPoint();

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex Unsafe();
}
