using System.Text.Json.Serialization;
using Reproduce.Experiments.Datasets;

namespace Reproduce.Experiments.Results;

/// <summary>A clean image as <c>provenance.json</c> records it.</summary>
internal sealed record ImageProvenance(
    string Name,
    string Source,
    int Width,
    int Height,
    string? FileSha256,
    string PixelsSha256,
    string? Credit
)
{
    public string? Title { get; init; }

    public double? OriginalRms { get; init; }

    /// <summary>Whether the file is in colour, and only its luma was used.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsLuma { get; init; }

    public static ImageProvenance Of(TestImage image)
    {
        var recorded = RecordedImage.Of(image);
        string? credit = image.FileHash is null ? null : image.Entry?.Credit;
        return new(image.Name, recorded.SourceName, image.Columns, image.Rows, image.FileHash, image.PixelHash, credit)
        {
            Title = recorded.Title,
            OriginalRms = recorded.OriginalRms,
            IsLuma = image.IsLuma,
        };
    }
}
