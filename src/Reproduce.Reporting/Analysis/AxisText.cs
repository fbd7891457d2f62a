using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Reporting.Analysis;

/// <summary>How axes and their values are printed.</summary>
internal static class AxisText
{
    public static string Title(string axis) =>
        axis switch
        {
            "k" => "K",
            "mu" => "μ",
            "lambda" => "λ",
            "gamma" => "γ",
            Axes.Search => "Search",
            Axes.Method or Axes.Source => Prose.Capitalised(axis),
            _ when RunColumns.OfCase.Contains(axis) => Prose.Capitalised(Noun(axis)),
            _ => axis,
        };

    /// <summary>The axis's name in running text.</summary>
    public static string Noun(string axis) => axis == Axes.Search ? "search" : axis.Replace('_', ' ');

    public static bool IsPercentage(string axis) =>
        Degradation.Settings.Any(setting => setting.IsFraction && setting.Name == axis);

    /// <summary>The value alone, such as "30%".</summary>
    public static string Value(Row row, string axis)
    {
        if (axis == Axes.Image)
        {
            RecordedImage image = row.Case.Image;
            return image.Source >= ImageSource.StandIn ? $"{image.Title} ({image.SourceName})" : image.Title;
        }

        string value = Axes.Value(row, axis);
        if (axis is Axes.Method or Axes.Seed or "condition")
            return value;
        if (IsPercentage(axis) && Axes.Number(row, axis) is { } share)
            return NumberText.Short(100 * share) + "%";
        return NumberText.Short(value);
    }

    /// <summary>The values with their axes' names, such as "stairs, 30% noise, μ = 4".</summary>
    public static string Phrase(Row row, IEnumerable<string> axes) =>
        string.Join(", ", axes.Where(axis => Axes.Value(row, axis) != "").Select(axis => Phrase(row, axis)));

    /// <summary>A phrase for running text, such as "no blur, no impulse noise".</summary>
    public static string Description(Row row, IEnumerable<string> axes) =>
        Prose.JoinNonEmpty(
            axes.Select(axis => axis == "blur" && Value(row, axis) == "none" ? "no blur" : Phrase(row, [axis]))
        );

    /// <summary>The value's part in the name of a CSV column. Scripts read these, so "0% noise" stays.</summary>
    public static string ColumnName(Row row, string axis) =>
        HasNoImpulses(row, axis) ? "0% noise" : Phrase(row, [axis]);

    /// <summary>The axis <c>noise</c> counts impulses alone, so at 0 the input may still have other noise.</summary>
    private static bool HasNoImpulses(Row row, string axis) => axis == "noise" && row.Case[axis] == "0";

    private static string Phrase(Row row, string axis) =>
        axis switch
        {
            Axes.Image or Axes.Method or Axes.Source or Axes.Search or "condition" or "blur" => Value(row, axis),
            _ when HasNoImpulses(row, axis) => "no impulse noise",
            _ when IsPercentage(axis) => $"{Value(row, axis)} {axis}",
            _ when RunColumns.OfCase.Contains(axis) => $"{Noun(axis)} = {Value(row, axis)}",
            _ => $"{Title(axis)} = {Value(row, axis)}",
        };
}
