using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Commands;

/// <summary>One image of an input, ready for a method.</summary>
/// <param name="Name">As messages call it, such as <c>stack.tif#2</c>.</param>
/// <param name="Source">The image as its file has it.</param>
/// <param name="Channels">Grey, or red, green and blue, on [0, 1]. Pixels without data are filled in smoothly.</param>
/// <param name="Range">The file's values that became 0 and 1.</param>
/// <param name="Missing">Whether each pixel is without data, row by row; null if none is.</param>
internal sealed record Frame(string Name, StoredImage Source, Image[] Channels, ValueRange Range, bool[]? Missing);

/// <summary>Turns what a file stores into what a method takes.</summary>
internal sealed class FrameReader(RangeChoice range, bool keepsColour, Action<string> notify)
{
    /// <summary>The share of a found range that is added on each side, for the peaks that blur has flattened.</summary>
    private const double Headroom = 0.25;

    public Frame Read(StoredImage stored, string name)
    {
        void Tell(string notice) => notify($"{name}: {notice}");
        if (stored.Colour is not null && !keepsColour)
            Tell("colour was turned into luma (BT.601). --colour restores each channel.");
        if (stored.Colour is null && keepsColour)
            Tell("it is grey, so --colour changes nothing.");
        bool[]? missing = BadInputException.About(name, () => Gaps.Of(stored));
        if (missing is not null)
            Tell($"{stored.CountMissing()} pixels have no data. They do not count, and stay without data.");

        Image[] values = keepsColour ? stored.Channels() : [stored.Values];
        Image[] filled = Array.ConvertAll(values, channel => Gaps.Filled(channel, missing));
        (Image[] channels, ValueRange used) = range.Apply(filled, stored.Type, Headroom, Tell);
        return new(name, stored, channels, used, missing);
    }
}
