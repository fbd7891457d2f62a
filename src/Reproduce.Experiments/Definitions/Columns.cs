using Reproduce.Imaging;

namespace Reproduce.Experiments.Definitions;

/// <summary>The columns of <c>runs.csv</c>, which are also the axes that definitions refer to.</summary>
internal static class Columns
{
    /// <summary>What makes one input differ from another.</summary>
    public static IReadOnlyList<string> OfCase { get; } =
    ["image", "condition", "blur", "assumed_blur", "noise", "impulses", "gaussian_noise", "quantize", "boundary", "seed"];

    public static IReadOnlyList<string> Measures { get; } = ["psnr", "ssim", "re", "iterations", "seconds"];

    public static IReadOnlyList<string> BeforeParameters { get; } = ["image", "source", .. OfCase.Skip(1), "method", "label"];

    public static IReadOnlyList<string> AfterParameters { get; } =
    [.. Measures, "status", "tuned", "evaluations", "note", "key", "format_version"];

    /// <summary>One spelling for equal values, so that <c>2/3</c> in a filter finds its rows.</summary>
    public static string Canonical(string value) =>
        Numbers.TryParse(value.EndsWith('%') ? value[..^1].TrimEnd() + "e-2" : value, out double number)
            ? Numbers.Format(number)
            : value.Trim().ToLowerInvariant();
}
