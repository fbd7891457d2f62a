using Reproduce.Experiments.Common;
using Reproduce.Experiments.Ownership;
using Reproduce.Imaging.Degrading;

namespace Reproduce.Exporting;

/// <summary>A folder of images for other programs to read, with a list that says what each file is.</summary>
/// <param name="writer">Writes the folder.</param>
/// <param name="format">One of <see cref="Formats"/>.</param>
/// <param name="notify">Told when the format loses something.</param>
internal sealed class ExportFolder(FolderWriter writer, string format, Action<string> notify)
{
    private const string Version = "1";
    private readonly Dictionary<string, string> pixelHashes = [];
    private readonly List<List<(string Column, string Text)>> lines = [];

    public static IReadOnlyList<string> Formats { get; } = ["npy", "mat", "png"];

    public int Count => lines.Count;

    public static IEnumerable<(string Column, string Text)> ColumnsOf(Case input)
    {
        string[] columns = ["image", "source", .. RunColumns.OfCase.Skip(1)];
        return columns.Select(column => (column, input[column] ?? ""));
    }

    /// <summary>Writes an image with white at 1, and gives its path within the folder.</summary>
    public string WriteImage(string stem, string variable, Image image) =>
        Write(stem, format, variable, image, format == "png" ? ForPng : Exact);

    /// <summary>Writes an array that is not a picture, such as a kernel. With the PNG format it becomes CSV.</summary>
    public string WriteNumbers(string stem, string variable, Image numbers) =>
        Write(stem, format == "png" ? "csv" : format, variable, numbers, Exact);

    public void AddLine(IEnumerable<(string Column, string Text)> cells) => lines.Add([.. cells]);

    /// <summary>Returns the path of the list. A column that only some lines have is blank in the others.</summary>
    public string WriteList(string name)
    {
        string[] header = [.. lines.SelectMany(line => line).Select(cell => cell.Column).Distinct()];
        IEnumerable<string> Texts(List<(string Column, string Text)> line) =>
            [.. header.Select(column => line.Find(cell => cell.Column == column).Text ?? ""), Version];
        writer.Write(name, Csv.Write([[.. header, "format_version"], .. lines.Select(Texts)]));
        return Path.Combine(writer.Folder, name);
    }

    /// <summary>Writes an image once. Other pixels of that name, from another store, get a longer name.</summary>
    private string Write(string stem, string extension, string variable, Image image, Func<Image, StoredImage> encode)
    {
        string name = $"{stem}.{extension}";
        string hash = Hashes.Of(image);
        if (pixelHashes.GetValueOrDefault(name, hash) != hash)
            name = $"{stem}_{hash[..8]}.{extension}";
        if (pixelHashes.TryAdd(name, hash))
            writer.Write(name, path => ImageFile.WriteStored(path, encode(image), variable));
        return name;
    }

    private static StoredImage Exact(Image image) => new(image, SampleType.Float64);

    private StoredImage ForPng(Image image)
    {
        bool hasEightBits = image.Pixels.ToArray().All(pixel => QuantizationStep.ToEightBits(pixel) == pixel);
        const string Cure = "npy and mat can.";
        if (!hasEightBits)
            notify($"PNG cannot hold these pixels exactly, so they are clipped and rounded to 16 bits. {Cure}");
        SampleType type = hasEightBits ? SampleType.Byte : SampleType.UInt16;
        return new(new ValueRange(type.Black, type.White).FromUnit(image), type);
    }
}
