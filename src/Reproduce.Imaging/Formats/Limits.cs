namespace Reproduce.Imaging.Formats;

/// <summary>The largest inputs accepted. Each is checked before anything is allocated for it.</summary>
internal static class Limits
{
    public const int Pixels = 8192 * 8192;
    public const int FileBytes = 1 << 30;
    public const int KernelSide = 1001;

    public static void RequireSize(long rows, long columns)
    {
        if (rows < 1 || columns < 1)
            throw new BadInputException($"it declares a size of {columns}×{rows}, so it holds no pixels. Save it again.");
        if (rows > Pixels || columns > Pixels || rows * columns > Pixels)
            throw new BadInputException($"it declares {columns}×{rows} pixels, above the limit of {Pixels} (8192×8192). Crop or split it.");
    }

    public static void RequireBytes(long needed, long present)
    {
        if (needed < 0 || needed > present)
            throw Truncated();
    }

    /// <summary>No compression in use packs a large image more than some thousand times, so a smaller file cannot hold it.</summary>
    public static void RequirePlausible(double unpackedBytes, long fileBytes)
    {
        if (unpackedBytes > (1 << 20) + 8192.0 * fileBytes)
            throw Truncated();
    }

    public static BadInputException Truncated() => new("the file ends before its pixels do. Copy or save it again.");
}
