using System.Collections.Concurrent;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Scaling;
using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.Datasets;

/// <summary>An image file that is held weakly, so that a stack is usually decoded once for all its frames.</summary>
internal sealed class CachedImageFile(ImageAddress address, Action<string> notify)
{
    private readonly WeakReference<ImageSet?> opened = new(null);
    private readonly Lazy<string> hash = new(() => Hashes.OfFile(address.File));
    private readonly ConcurrentDictionary<int, bool> hasColour = [];

    public string Hash => hash.Value;

    /// <summary>Whether a frame that has been loaded is in colour.</summary>
    public bool HasColour(int index) => hasColour[index];

    public ImageSet Open()
    {
        lock (opened)
        {
            if (opened.TryGetTarget(out ImageSet? set))
                return set;
            set = ImageFile.Open(address, notify);
            opened.SetTarget(set);
            return set;
        }
    }

    /// <summary>The frame at a zero-based index, in grey and scaled to [0, 1].</summary>
    public Image Load(int index, RangeOption range)
    {
        ImageSet set = Open();
        if (index >= set.Count)
            throw new BadInputException($"{address.File} lost images during the run. Run again.");
        string name = (set.Count > 1 ? address with { Number = index + 1 } : address).ToString();
        StoredImage frame = set.Read(index);
        hasColour[index] = frame.Colour is not null;
        StoredImage stored = ImageFile.ToGrey(frame, name, notify);
        return range.Apply(stored, headroom: 0, notice => notify($"{name}: {notice}")).Image;
    }
}
