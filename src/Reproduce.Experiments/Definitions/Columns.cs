using Reproduce.Imaging;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Experiments.Definitions;

/// <summary>The columns of <c>runs.csv</c> that describe a case. They are the axes that definitions refer to.</summary>
internal static class Columns
{
    /// <summary>How an image was degraded, and the kernel that methods were told.</summary>
    public static IReadOnlyList<string> OfCondition { get; } =
        ["condition", "blur", "assumed_blur", .. Degradation.Settings.Select(setting => setting.Name)];

    /// <summary>What makes one input differ from another.</summary>
    public static IReadOnlyList<string> OfCase { get; } = ["image", .. OfCondition, "seed"];

    /// <summary>
    /// The columns of the first release, whose names no parameter may have. A later column gives way to a parameter,
    /// so that no definition stops working.
    /// </summary>
    public static IReadOnlyList<string> Reserved { get; } =
    [
        "image", "source", "condition", "blur", "assumed_blur", "noise", "impulses", "gaussian_noise", "quantize",
        "boundary", "seed", "method", "label", "psnr", "ssim", "re", "iterations", "seconds", "status", "tuned",
        "evaluations", "note", "key", "format_version",
    ];

    /// <summary>One spelling for equal numbers and for words in any case, so that 2/3 finds its rows.</summary>
    public static string Canonical(string value)
    {
        string plain = value.EndsWith('%') ? value[..^1].TrimEnd() + "e-2" : value;
        return Numbers.TryParse(plain, out double number) ? Numbers.Format(number) : value.Trim().ToLowerInvariant();
    }

    /// <summary>
    /// One spelling for the equal values of an axis. Whatever a user writes to pick cases is matched through this,
    /// so <c>gaussian:3:1.0</c> finds <c>gaussian:3:1</c>, and <c>no</c> finds <c>false</c>.
    /// </summary>
    public static string Canonical(string axis, string value)
    {
        if (axis is "blur" or "assumed_blur")
            return string.Join(':', value.Replace('\\', '/').Split(':').Select(part => Canonical(part.Trim())));
        bool isFlag = Degradation.Settings.Any(setting => setting.Name == axis && setting.IsFlag);
        return Canonical(isFlag ? Yaml.Values.Truth(value) : value);
    }
}
