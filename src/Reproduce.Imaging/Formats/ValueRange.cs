namespace Reproduce.Imaging.Formats;

/// <summary>The values of a file that stand for black and white.</summary>
internal readonly record struct ValueRange(double Low, double High)
{
    public Image ToUnit(Image values)
    {
        (double low, double span) = (Low, High - Low);
        return values.Map(value => (value - low) / span);
    }

    public Image FromUnit(Image image)
    {
        (double low, double span) = (Low, High - Low);
        return image.Map(pixel => low + pixel * span);
    }
}
