using System.Globalization;

namespace Reproduce.Imaging;

/// <summary>Numbers as users write them, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>Reads a finite decimal number or a fraction such as <c>2/3</c>. A comma is never part of one.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        int slash = text.IndexOf('/');
        double denominator = 1;
        bool read =
            double.TryParse(slash < 0 ? text : text[..slash], NumberStyles.Float, CultureInfo.InvariantCulture, out double numerator)
            && (slash < 0 || double.TryParse(text[(slash + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out denominator));

        // Adding zero turns −0 into 0, so that equal numbers have one spelling.
        value = numerator / denominator + 0.0;
        return read && double.IsFinite(denominator) && double.IsFinite(value);
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
}
