using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Common;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Writing;

namespace Reproduce.Reporting.Tests;

/// <summary>A result folder whose scores come from a formula, so that the report on it can be checked.</summary>
internal sealed class FakeResults : IDisposable
{
    public TempFolder Folder { get; } = new();

    public List<string> Notices { get; } = [];

    public FlatImages Images { get; } = new();

    public static RecordedMethod Method(string name, MethodKind kind = MethodKind.BuiltIn) =>
        new(name, name.ToUpperInvariant(), kind);

    /// <summary>Every combination of the space-separated lists. The image "drawn" is a synthetic scene.</summary>
    public static Case[] Cases(string images = "a b", string noises = "0.3", string seeds = "1") =>
    [
        .. from image in images.Split(' ')
        from noise in noises.Split(' ')
        from seed in seeds.Split(' ')
        select new Case(ImageOf(image), Condition(noise), int.Parse(seed, CultureInfo.InvariantCulture)),
    ];

    /// <summary>A row for each case and each setting, which is written as "itv mu=3 p=1".</summary>
    public static List<Row> Rows(IEnumerable<Case> cases, params string[] settings) =>
        [.. cases.SelectMany(_ => settings, RowOf)];

    public static Row RowOf(Case input, string setting)
    {
        string[] words = setting.Split(' ');
        var parameters = new NamedValues(words[1..].Select(word => word.Split('=')).Select(pair => (pair[0], pair[1])));
        return new(input, Method(words[0]), parameters)
        {
            Key = Hashes.Of($"{input} {setting}"),
            InputKey = Hashes.Of($"{input}"),
        };
    }

    /// <summary>Adds scores to the rows. SSIM and RE are derived from the PSNR, and null fails the cell.</summary>
    public static List<Row> Score(IEnumerable<Row> rows, Func<Row, double?> psnr) =>
        [.. rows.Select(row => psnr(row) is { } value ? Scored(row, value) : row with { IsFailed = true })];

    /// <summary>Writes the folder, with the given output keys, and reads it back as a report does.</summary>
    public ExperimentReport Open(string yaml, IReadOnlyList<Row> rows, string name = "test", params string[] set)
    {
        string[] parameters = [.. rows.SelectMany(row => row.Parameters.Names).Distinct()];
        var all = new RowSet(rows, parameters, Measures.Standard, Measures.Standard);
        string runs = Folder.Write($"out/{name}/runs.csv", RunsFile.ToCsv(all));
        string folder = Path.GetDirectoryName(runs)!;
        var outputs = new Dictionary<string, string>(Provenance.TryRead(folder)?.Outputs.AsEnumerable() ?? [])
        {
            [RunsFile.Name] = Hashes.OfFile(runs),
        };
        var source = new Experiments.Definitions.SourceFile("../../test.yaml", "methods: itv\n" + yaml);
        ImageProvenance[] images = [.. rows.Select(row => row.Case.Image).Distinct().Select(Describe)];
        MethodProvenance[] methods = [.. rows.Select(row => row.Method).Distinct().Select(Describe)];
        var provenance = new Provenance(
            2, "1", "c", default, Machine.Current, new JsonObject(), [source], set, ".", images, methods, outputs
        );
        provenance.Write(folder);
        return ExperimentReport.Open(folder, Notices.Add);
    }

    /// <summary>Writes the report. Skips the test if no font is installed.</summary>
    public void Write(bool isRebuild = false)
    {
        string root = Folder.PathOf("out");
        var request = new ReportRequest(root, root, null, _ => Images, Notices.Add, []) { IsRebuild = isRebuild };
        Report.Write(request, CancellationToken.None);
        Skip.If(Notices.Exists(notice => notice.Contains("no sans-serif font")), "No font is installed.");
    }

    /// <summary>All the text of a figure, with a space between its lines.</summary>
    public string TextOf(string figure)
    {
        IEnumerable<XElement> elements = XDocument.Parse(Folder.Read($"out/test/{figure}.svg")).Descendants();
        IEnumerable<XElement> texts = elements.Where(element => element.Name.LocalName == "text");
        return string.Join(' ', texts.Select(text => text.Value.Trim()));
    }

    public void Dispose() => Folder.Dispose();

    private static RecordedImage ImageOf(string name) =>
        new(name, name == "drawn" ? ImageSource.Synthetic : ImageSource.File, name, FlatImages.Size, FlatImages.Size);

    private static ImageProvenance Describe(RecordedImage image) =>
        new(image.Name, image.SourceName, image.Columns, image.Rows, null, image.PixelHash, null);

    private static MethodProvenance Describe(RecordedMethod method) =>
        new(method.Name, null, "") { Label = method.Label, Kind = method.Kind };

    private static NamedValues Condition(string noise) =>
        new([
            ("condition", ""),
            ("blur", "gaussian:7:5"),
            ("assumed_blur", ""),
            .. Degradation.Settings.Select(each => (each.Name, each.Name == "noise" ? noise : each.Default)),
        ]);

    private static Row Scored(Row row, double psnr) =>
        row with
        {
            Evaluations = 1,
            Measures = new Dictionary<string, double>
            {
                ["psnr"] = psnr,
                ["ssim"] = psnr / 100,
                ["re"] = 1 / psnr,
                ["seconds"] = 0.5,
            },
        };
}

internal static class RowExtensions
{
    public static double Number(this Row row, string axis) => Axes.Number(row, axis) ?? 0;

    public static bool Is(this Row row, string name) => row.Method.Name == name || row.Case.Image.Name == name;
}

/// <summary>Grey images. Only ATV's results are wrong, by 51 grey levels in a patch at the lower left.</summary>
internal sealed class FlatImages : IResultImages
{
    public const int Size = 32;

    public int Loads { get; private set; }

    public bool AreMissing { get; set; }

    public Image Clean(Row row)
    {
        Loads++;
        return AreMissing ? throw new BadInputException("they are gone.") : Image.Create(Size, Size, (_, _) => 0.4);
    }

    public Image Blurred(Row row) => Clean(row);

    public Image Observed(Row row) => Clean(row).Map(pixel => pixel + 0.1);

    public Image Restored(Row row) =>
        Image.Create(Size, Size, (i, j) => row.Is("atv") && i is >= 20 and < 28 && j is >= 2 and < 10 ? 0.6 : 0.4);

    public IReadOnlyList<HistoryPoint> History(Row row) =>
        row.Is("itv") ? [new(1, 0.1, 20, 0.1, 900), new(2, 0.2, 30, 0.03, 80)] : [new(1, 0.1, 20, 0.1, double.NaN)];
}
