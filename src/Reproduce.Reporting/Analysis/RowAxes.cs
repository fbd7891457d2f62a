using System.Globalization;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Imaging;

namespace Reproduce.Reporting.Analysis;

/// <summary>The value of a row on an axis, and how axes and values are printed.</summary>
internal static class RowAxes
{
    /// <summary>What rows are grouped by. A tuned parameter counts as one value, whatever the search found.</summary>
    public static string Value(Row row, string axis) =>
        row.Cell.Case[axis]
        ?? (axis == "method" ? row.Cell.Method.Label + (row.Cell.Tuned.Count > 0 ? " (tuned)" : "") : row.Cell.Requested(axis));

    public static double? Number(Row row, string axis) => Numbers.TryParse(Value(row, axis), out double number) ? number : null;

    public static bool IsOfCase(string axis) => Columns.OfCase.Contains(axis) || axis == "source";

    public static string Title(string axis) =>
        axis switch
        {
            "psnr" => "PSNR (dB)",
            "ssim" or "re" or "k" => axis.ToUpperInvariant(),
            "seconds" => "Time (s)",
            "mu" => "μ",
            "lambda" => "λ",
            "gamma" => "γ",
            "iteration" or "iterations" or "method" => Capitalised(axis),
            _ => IsOfCase(axis) ? Capitalised(axis.Replace('_', ' ')) : axis,
        };

    /// <summary>The value alone, as under a heading.</summary>
    public static string Text(Row row, string axis)
    {
        Subject image = row.Cell.Case.Image;
        return axis == "image"
                ? (image.Entry?.Scene is null ? image.Name : Capitalised(image.Name))
                    + (image.Source >= ImageSource.StandIn ? $" ({image.SourceName})" : "")
            : row.Cell.Tuned.Any(range => range.Parameter == axis) ? "tuned"
            : axis is "method" or "condition" or "seed" || Number(row, axis) is not { } number ? Value(row, axis)
            : axis == "noise" ? Short(100 * number) + "%"
            : Short(number);
    }

    /// <summary>The values on several axes as a phrase that stands on its own.</summary>
    public static string Phrase(Row row, IEnumerable<string> axes) =>
        string.Join(
            ", ",
            axes.Where(axis => Value(row, axis) != "")
                .Select(axis =>
                    axis switch
                    {
                        "image" or "method" or "condition" or "blur" or "source" => Text(row, axis),
                        "noise" => Text(row, axis) + " noise",
                        _ => $"{(IsOfCase(axis) ? axis.Replace('_', ' ') : Title(axis))} = {Text(row, axis)}",
                    }
                )
        );

    /// <summary>A parameter in few characters: 2/3 rather than 0.6666666666666666.</summary>
    public static string Short(double value)
    {
        string text = value.ToString("G10", CultureInfo.InvariantCulture).Replace('E', 'e');
        int denominator =
            text.Length < 9
                ? 0
                : Array.Find([3, 6, 7, 9, 255], d =>
                    Math.Abs(value * d - Math.Round(value * d)) < 1e-12 && Math.Round(value * d) != 0 && !double.IsInteger(value)
                );
        return denominator > 0 ? FormattableString.Invariant($"{Math.Round(value * denominator)}/{denominator}") : text;
    }

    private static string Capitalised(string word) => string.Concat(word[..1].ToUpperInvariant(), word.AsSpan(1));
}
