using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Imaging;

namespace Reproduce.Reporting.Analysis;

/// <summary>The value of a row on an axis: a column of its case, its method, or a parameter.</summary>
internal static class Axes
{
    public const string Image = "image";
    public const string Source = "source";
    public const string Seed = "seed";
    public const string Method = "method";

    /// <summary>Tells apart two searches of one method. No parameter can have this name.</summary>
    public const string Search = "tuned";

    /// <summary>A tuned parameter counts as one value, whatever the search found.</summary>
    public static string Value(Row row, string axis) =>
        axis switch
        {
            Method => Entrant.Of(row).Name,
            Search => Describe(row.Search),
            _ when row.IsTuned(axis) => "tuned",
            _ => Recorded(row, axis),
        };

    /// <summary>The text in <c>runs.csv</c>, which for a tuned parameter is the value found.</summary>
    public static string Recorded(Row row, string axis) => row.Parameters[axis] ?? row.Case[axis] ?? "";

    /// <summary>What rows are grouped by.</summary>
    public static object Identity(Row row, string axis) =>
        axis switch
        {
            Method => Entrant.Of(row),
            Image => row.Case.Image,
            _ => Value(row, axis),
        };

    public static double? Number(Row row, string axis) =>
        Numbers.TryParse(Value(row, axis), out double number) ? number : null;

    public static bool Varies(IReadOnlyList<Row> rows, string axis)
    {
        if (rows.Count < 2)
            return false;
        object first = Identity(rows[0], axis);
        return rows.Any(row => !first.Equals(Identity(row, axis)));
    }

    /// <summary>
    /// Whether a row has a value, given in its canonical spelling. A method has its name and its label.
    /// </summary>
    public static bool Has(Row row, string axis, string value) =>
        axis == Method ? row.Method.IsCalled(value) : Columns.Canonical(axis, Recorded(row, axis)) == value;

    private static string Describe(RecordedSearch? search)
    {
        if (search is null)
            return "";
        string images = search.SawTheCleanImage ? "" : $" on {search.On}";
        return $"{search.Extent} for {search.Aim}{images}".TrimStart();
    }
}
