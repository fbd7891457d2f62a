using Reproduce.Experiments.Definitions;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Reporting.Analysis;

/// <summary>Reads a row's value on an axis. An axis is a column of the case, the method, or a parameter.</summary>
internal static class Axes
{
    public const string Image = "image";
    public const string Source = "source";
    public const string Seed = "seed";
    public const string Method = "method";
    public const string Condition = "condition";

    /// <summary>The axis that distinguishes two searches of one method. No parameter can have this name.</summary>
    public const string Search = "tuned";

    /// <summary>The amount of each kind of noise: the degradation's numeric settings.</summary>
    public static IEnumerable<DegradationSetting> Noises => Degradation.Settings.Where(each => each.Choices.Count == 0);

    /// <summary>The value as text. For a tuned parameter it is "tuned", whatever the search found.</summary>
    public static string Value(Row row, string axis) =>
        axis switch
        {
            Method => MethodVariant.Of(row).Name,
            Search => Describe(row.Search),
            _ when row.IsTuned(axis) => "tuned",
            _ => Recorded(row, axis),
        };

    /// <summary>The text in <c>runs.csv</c>, which for a tuned parameter is the value found.</summary>
    public static string Recorded(Row row, string axis) => row.Parameters[axis] ?? row.Case[axis] ?? "";

    /// <summary>The value for grouping. Two images or methods that print alike can still differ in it.</summary>
    public static object Identity(Row row, string axis) =>
        axis switch
        {
            Method => MethodVariant.Of(row),
            Image => row.Case.Image,
            _ => Value(row, axis),
        };

    public static double? Number(Row row, string axis) => NumberText.Parse(Value(row, axis));

    public static bool Varies(IReadOnlyList<Row> rows, string axis)
    {
        if (rows.Count < 2)
            return false;
        object first = Identity(rows[0], axis);
        return rows.Any(row => !first.Equals(Identity(row, axis)));
    }

    /// <summary>Whether the row has this canonical value. A method matches by its name or its label.</summary>
    public static bool Matches(Row row, string axis, string value) =>
        axis == Method ? row.Method.IsCalled(value) : RunColumns.Canonical(axis, Recorded(row, axis)) == value;

    private static string Describe(RecordedSearch? search)
    {
        if (search is null)
            return "";
        string images = search.UsedCleanImage ? "" : $" on {search.TrainingNames}";
        return $"{search.Description} for {search.Metric}{images}".TrimStart();
    }
}
