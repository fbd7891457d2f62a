namespace Reproduce.Imaging.Formats;

/// <summary>How a file's values are put on [0, 1]: <c>auto</c>, <c>full</c> or <c>LOW:HIGH</c>.</summary>
internal sealed record RangeChoice(bool IsAuto, ValueRange? Given)
{
    public static RangeChoice Auto { get; } = new(true, null);

    public static RangeChoice Parse(string text) =>
        text.Trim().ToLowerInvariant().Split(':') switch
        {
            ["auto"] => Auto,
            ["full"] => new(false, null),
            [string from, string to]
                when Numbers.TryParse(from, out double low)
                    && Numbers.TryParse(to, out double high)
                    && low < high
                    && double.IsFinite(high - low) => new(false, new(low, high)),
            _ => throw new BadInputException($"The range '{text}' must be auto, full, or LOW:HIGH with LOW below HIGH, such as 6700:7100."),
        };

    /// <summary>Puts the image on [0, 1]. Pixels outside a found or given range become black or white, which is how methods know impulses.</summary>
    /// <param name="stored">The file's values.</param>
    /// <param name="headroom">The share of a found range to add on each side: deblurring makes peaks taller.</param>
    /// <param name="notify">Told which range was found.</param>
    public (Image Image, ValueRange Range) Apply(StoredImage stored, double headroom, Action<string> notify)
    {
        ValueRange? chosen = Given ?? (IsAuto ? Find(stored, headroom) : null);
        if (chosen is not { } range)
            return (stored.FullScale.ToUnit(stored.Values), stored.FullScale);
        Image unit = range.ToUnit(stored.Values);
        int outside = unit.Pixels.ToArray().Count(pixel => pixel is < 0 or > 1);
        notify(
            FormattableString.Invariant($"values from {range.Low:G6} to {range.High:G6} span black to white")
                + (outside > 0 ? $"; {outside} pixels lie outside." : ".")
        );
        return (unit.Map(pixel => Math.Clamp(pixel, 0, 1)), range);
    }

    private static ValueRange? Find(StoredImage stored, double headroom)
    {
        if (!stored.Type.IsDeep || (stored.Type.IsFloat && SceneRange.IsAboutUnit(stored.Values)))
            return null;
        (double low, double high) = SceneRange.Of(stored.Values);
        double margin = high > low ? headroom * (high - low) : Math.Max(1, Math.Abs(low) / 2);
        return stored.Type.IsFloat
            ? new(low - margin, high + margin)
            : new(Math.Max(stored.Type.Black, low - margin), Math.Min(stored.Type.White, high + margin));
    }
}
