namespace Reproduce.Imaging.Formats;

/// <summary>Walks a TIFF's directories before LibTiff.NET does, since it allocates whatever count a tag claims.</summary>
internal static class TiffDirectories
{
    /// <summary>Counts the pages, and refuses a tag of the first that has more values than the file has bytes.</summary>
    public static int CountPages(byte[] bytes)
    {
        bool bigEndian = bytes[0] == 'M', isBigTiff = bytes[2] == 43 || bytes[3] == 43;
        (int offsetSize, int countSize, int entrySize) = isBigTiff ? (8, 8, 20) : (4, 2, 12);
        HashSet<double> pages = [];
        for (double directory = Read(offsetSize, offsetSize); directory > 0 && directory < bytes.Length && pages.Add(directory);)
        {
            double first = directory + countSize, end = first + Read(directory, countSize) * entrySize;
            for (double entry = first; pages.Count == 1 && entry < Math.Min(end, bytes.Length); entry += entrySize)
            {
                if (Read(entry + 4, offsetSize) > bytes.Length)
                    throw Limits.Truncated();
            }

            directory = Read(end, offsetSize);
        }

        return pages.Count;

        double Read(double at, int size) =>
            at + size > bytes.Length ? 0 : SampleType.Of(SampleKind.Unsigned, 8 * size).Decode(bytes.AsSpan((int)at), 0, bigEndian);
    }
}
