namespace Reproduce.Imaging.Formats;

/// <summary>
/// The images of one file: its pages, frames, cells, slices, members or blocks. Each is made when it is asked for,
/// so a long stack costs the memory of its file and of one frame.
/// </summary>
/// <param name="Count">How many there are; at least one.</param>
/// <param name="Read">Gives one of them, counted from 0.</param>
internal sealed record ImageSet(int Count, Func<int, StoredImage> Read)
{
    public static ImageSet Of(params IReadOnlyList<StoredImage> images) => new(images.Count, index => images[index]);

    /// <summary>The images of several sets, in order.</summary>
    public static ImageSet Join(IEnumerable<ImageSet> sets)
    {
        List<(ImageSet Set, int Index)> places = [];
        foreach (ImageSet set in sets)
        {
            Limits.RequireCount((double)places.Count + set.Count);
            places.AddRange(Enumerable.Range(0, set.Count).Select(index => (set, index)));
        }

        Limits.RequireCount(places.Count);
        return new(places.Count, index => places[index].Set.Read(places[index].Index));
    }
}
