namespace Reproduce.Imaging.Formats;

/// <summary>An image in the units of its file.</summary>
internal sealed record StoredImage(Image Values, SampleType Type)
{
    public ValueRange FullScale => new(Type.Black, Type.White);

    /// <summary>Builds one from <paramref name="channels"/> samples per pixel. Three or more become BT.601 luma; alpha is ignored.</summary>
    public static StoredImage FromChannels(
        int rows,
        int columns,
        int channels,
        SampleType type,
        Func<int, int, int, double> sampleAt,
        Action<string> notify
    )
    {
        bool coloured = false;
        Image values = Image.Create(rows, columns, (row, column) =>
        {
            double red = sampleAt(row, column, 0);
            if (channels < 3)
                return red;
            double green = sampleAt(row, column, 1), blue = sampleAt(row, column, 2);
            if (red == green && green == blue)
                return red;
            coloured = true;
            return 0.299 * red + 0.587 * green + 0.114 * blue;
        });
        if (coloured)
            notify("colour was turned into luma (BT.601).");
        return new(values, type);
    }

    public static void NotifyOfPages(long pages, Action<string> notify)
    {
        if (pages > 1)
            notify($"it has {pages} pages; the first was read.");
    }
}
