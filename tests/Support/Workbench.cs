using Reproduce.Imaging.Formats;

namespace Reproduce.Tests.Support;

/// <summary>Definitions for tests.</summary>
internal static class Workbench
{
    /// <summary>The head of a definition on the two small images that <see cref="WithImages"/> writes.</summary>
    public const string Small = "images: [a.png, b.png]\nblur: gaussian:3:1\nnoise: 0.3\n";

    public static TempFolder WithImages(string prefix = "reproduce-test-")
    {
        var folder = new TempFolder(prefix);
        foreach ((string name, int rows, int columns) in new[] { ("a.png", 24, 32), ("b.png", 29, 23) })
            Files.Write(folder.PathOf(name), Raster.WritePicture(Samples.Scene(rows, columns)));
        return folder;
    }
}
