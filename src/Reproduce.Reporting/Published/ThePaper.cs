using System.Text.Json.Nodes;
using Reproduce.Experiments;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Published;

/// <summary>
/// Recognises the built-in paper's numbers and images by their content. A copy of its file may have lost the columns
/// that say what its cases were, and anyone's image may be called stairs.
/// </summary>
internal static class ThePaper
{
    private static readonly Lazy<ILookup<(string, string, double?), PublishedCell>> Cells = new(ReadCells);

    private static readonly Lazy<List<DatasetImage>> Images = new(() => DatasetImage.BuiltIn(new()));

    /// <summary>If the number is the paper's, it gets all that the paper says about its case.</summary>
    public static PublishedNumber Recognise(PublishedNumber number)
    {
        if (Cells.Value[ContentOf(number)].FirstOrDefault() is not { } known)
            return number;
        var input = new NamedValues([.. number.Cell.Case, .. known.Case.Without(number.Cell.Case.Names)]);
        return number with { Cell = number.Cell with { Case = input }, IsOfThePaper = true };
    }

    /// <summary>Whether an image is the file that the paper used under this name, on its own grey scale.</summary>
    public static bool Used(RecordedImage image, Provenance provenance)
    {
        string? range = (provenance.Definition as JsonObject)?["range"]?.ToString().ToLowerInvariant();
        string? file = provenance.Images.FirstOrDefault(then => then.Name == image.Name)?.FileSha256;
        DatasetImage? entry = Images.Value.Find(known => known.Name == Columns.Canonical(image.Name));
        bool isTheFile = entry is { Source: ImageSource.Original } && entry.Sha256 == file;
        return isTheFile && range is null or "auto" or "full" or "0:255";
    }

    private static (string, string, double?) ContentOf(PublishedNumber number) =>
        (number.Cell.Image, number.Cell.Method, number.Measure(Psnr.Measure.Name));

    /// <summary>Two of its tables have the same cases, so each is read by itself.</summary>
    private static ILookup<(string, string, double?), PublishedCell> ReadCells()
    {
        string path = Path.Combine(BuiltInFiles.Datasets, "published.csv");
        string text = NodeReader.ReadText(path, _ => { });
        List<PublishedNumber> numbers = [];
        foreach (string table in Csv.Read(path).Lines.Select(line => line["table"]).Distinct())
        {
            var where = new Filter([("table", [table])]);
            numbers.AddRange(new PublishedFile(text, where, Columns.OfCase, [Psnr.Measure.Name]).Numbers());
        }

        return numbers.ToLookup(ContentOf, number => number.Cell);
    }
}
