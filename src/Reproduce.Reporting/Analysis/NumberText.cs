using System.Globalization;

namespace Reproduce.Reporting.Analysis;

/// <summary>How measures and parameters are printed.</summary>
internal static class NumberText
{
    private const int CsvDecimals = 6;

    private static readonly int[] Denominators = [3, 6, 7, 9, 255];

    /// <summary>The title with its unit, such as "PSNR (dB)".</summary>
    public static string Heading(this Measure measure) =>
        measure.Unit == "" ? measure.Title : $"{measure.Title} ({measure.Unit})";

    public static string Format(this Measure measure, double value) =>
        measure is UserMeasure { HasFixedDecimals: false }
            ? Significant(value, measure.Decimals)
            : Fixed(value, measure.Decimals);

    /// <summary>A value for CSV, with six decimals unless a user's metric would have under four digits.</summary>
    public static string Raw(this Measure measure, double value) =>
        measure is UserMeasure ? Significant(value, CsvDecimals) : Fixed(value, CsvDecimals);

    /// <summary>The same measure, printed with exactly this many decimals.</summary>
    public static Measure WithDecimals(this Measure measure, int decimals) =>
        (measure is UserMeasure own ? own with { HasFixedDecimals = true } : measure) with { Decimals = decimals };

    /// <summary>A difference with its sign. One that rounds to zero has no sign.</summary>
    public static string Signed(this Measure measure, double value)
    {
        string size = measure.Format(Math.Abs(value));
        if (size.Trim('0', '.') == "")
            return size;
        return (value < 0 ? "-" : "+") + size;
    }

    /// <summary>A printed number, followed by the unit if there is one.</summary>
    public static string WithUnit(this Measure measure, string number) => $"{number} {measure.Unit}".TrimEnd();

    public static double? Parse(string text) => Numbers.TryParse(text, out double number) ? number : null;

    public static string Fixed(double value, int decimals) =>
        value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>A parameter in few characters: 2/3 rather than 0.6666666666666666.</summary>
    public static string Short(double value)
    {
        string text = value.ToString("G10", CultureInfo.InvariantCulture).Replace('E', 'e');
        if (text.Length < 9 || double.IsInteger(value))
            return text;
        foreach (int denominator in Denominators)
        {
            double numerator = Math.Round(value * denominator);
            if (numerator != 0 && Math.Abs(value * denominator - numerator) < 1e-12)
                return FormattableString.Invariant($"{numerator}/{denominator}");
        }

        return text;
    }

    /// <summary>Shortens a number in canonical form. Text that only resembles a number, such as 007, stays.</summary>
    public static string Short(string value) =>
        Numbers.TryParse(value, out double number) && Numbers.Format(number) == value ? Short(number) : value;

    /// <summary>The single distinct value, or "min to max", or "varies" if some are not numbers.</summary>
    public static string Range(IEnumerable<string> values)
    {
        string[] distinct = [.. values.Distinct()];
        if (distinct is [string only])
            return Short(only);
        double?[] numbers = Array.ConvertAll(distinct, Parse);
        return numbers.Contains(null) ? "varies" : $"{Short(numbers.Min()!.Value)} to {Short(numbers.Max()!.Value)}";
    }

    /// <summary>These decimals if they give four significant digits: 12.3457, but 0.01235 and 1.235e-6.</summary>
    private static string Significant(double value, int decimals)
    {
        double size = Math.Abs(value);
        if (size == 0 || !double.IsFinite(size))
            return Fixed(value, decimals);
        if (size is < 0.001 or >= 1e9)
            return value.ToString($"0.{new string('0', decimals - 1)}e0", CultureInfo.InvariantCulture);
        return Fixed(value, Math.Max(decimals, 3 - (int)Math.Floor(Math.Log10(size))));
    }
}
