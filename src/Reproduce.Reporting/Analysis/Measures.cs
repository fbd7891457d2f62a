using System.Globalization;

namespace Reproduce.Reporting.Analysis;

/// <summary>How measures are ranked and printed.</summary>
internal static class Measures
{
    /// <summary>+1 if more is better, −1 if less is.</summary>
    public static int Sign(string measure) => measure is "psnr" or "ssim" ? 1 : -1;

    public static string Format(string measure, double value) =>
        measure switch
        {
            "psnr" => Fixed(value, 2),
            "ssim" or "re" => Fixed(value, 4),
            "seconds" => Fixed(value, 3),
            "iterations" => Fixed(value, 0),
            _ => RowAxes.Short(value),
        };

    /// <summary>With its sign, as a difference.</summary>
    public static string Signed(string measure, double value) =>
        Format(measure, Math.Abs(value)) is var size && size.Trim('0', '.') == "" ? size : (value < 0 ? "-" : "+") + size;

    public static string Fixed(double value, int decimals) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
