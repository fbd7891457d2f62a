using Reproduce.Experiments.Adapters;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Parsing;
using SkiaSharp;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary><c>kind: pictures</c>. The first seed's images, with enlarged details and error maps.</summary>
internal sealed record Pictures(IReadOnlyList<string> Show, ZoomSpec Zoom, bool HasInset, bool ShowsErrors) : IFigure
{
    /// <summary>The error maps' scale ends at this quantile. At the maximum, most of a map would be black.</summary>
    private const double ErrorScaleQuantile = 0.995;

    private static readonly RecordedMethod NoMethod = new("", "", MethodKind.Folder);

    public static FigureKind Kind { get; } = new(
        "pictures",
        [
            new("show", "In order: original, blurred, observed, and methods. The default omits blurred.", Schema.Texts),
            ZoomSpec.Key,
            new("inset", "Puts the enlargement in a corner of its picture.", Schema.Flag),
            new("errors", "Adds a map of each method's error, all on one scale.", Schema.Flag),
        ],
        Read
    );

    public static Pictures Default { get; } = new([], ZoomSpec.None, HasInset: false, ShowsErrors: false);

    public bool ShowsImages => true;

    /// <summary>Whether it shows only the clean images.</summary>
    private bool IsGallery => Show is [CaseImages.Original];

    /// <summary>The rows of the first seed, grouped by case.</summary>
    public List<RowGroup> Cases(RowSelection results)
    {
        IEnumerable<Row> firstSeed = results.Rows.Where(row => row.Case.Seed == results.Rows[0].Case.Seed);
        return RowGroup.By(firstSeed, IsGallery ? [Axes.Image] : results.Set.CaseAxes);
    }

    public bool Shows(Row row) => Show.Count == 0 || Show.Any(row.Method.IsCalled);

    public Figure Draw(FigureInput input)
    {
        input.RequireRows();
        List<RowGroup> cases = Cases(input.Results);
        PlotData.CheckPanelCount(cases.Sum(rows => (Show.Count == 0 ? 2 : 1) + rows.Rows.Count(Shows)));
        RowSelection firsts = input.Results.With(cases.Select(rows => rows.First));
        string[] differing = IsGallery ? [Axes.Image] : [.. new AxisLayout(firsts, [], []).AddedCaseAxes];
        List<LabelledImage> tiles = [.. cases.SelectMany(rows => TilesOf(input, rows, differing))];
        if (tiles.Count == 0)
            throw new BadInputException("none of the methods in its 'show' has a result.");

        int perRow = Math.Min(tiles.Count, input.PanelsPerRow ?? (tiles.Count == 4 ? 2 : 3));
        ColourScale? scale = ShowsErrors ? ScaleOf(tiles) : null;
        List<Panel> panels = [];
        foreach (LabelledImage[] row in tiles.Chunk(perRow))
        {
            panels.AddRange(row.Select(tile => PicturePanels.Picture(tile.Title, tile.Image, tile.Box, HasInset)));
            AddBelow(panels, perRow, HasInset ? [] : [.. row.Select(Detail)]);
            AddBelow(panels, perRow, scale is null ? [] : [.. row.Select(tile => ErrorMap(tile, scale))]);
        }

        return new(panels, perRow) { Scale = scale, Notes = [.. Notes(input, cases, differing)] };
    }

    private static Pictures Read(OutputFields fields)
    {
        string[] show = fields.MethodList("show", CaseImages.Original, CaseImages.Blurred, CaseImages.Observed);
        var pictures = new Pictures(show, ZoomSpec.Read(fields), fields.Flag("inset"), fields.Flag("errors"));
        if (pictures.HasInset && pictures.Zoom == ZoomSpec.None)
            fields.Notice("inset", "'inset' changes nothing without a 'zoom'.");
        if (fields.Selected is not { } selected)
            return pictures;
        if (pictures.ShowsErrors && !selected.Rows.Any(pictures.Shows))
            fields.Notice("errors", "'errors' changes nothing, because 'show' names no method.");
        if (show.Contains(CaseImages.Blurred) && selected.Rows.Any(row => row.Case["blur"] == "none"))
            fields.Notice("show", "'show' names blurred, but with 'blur: none' that picture is not blurred.");
        return pictures;
    }

    /// <summary>Adds a row of panels, after padding a short row so that each is under its picture.</summary>
    private static void AddBelow(List<Panel> panels, int perRow, Panel[] below)
    {
        if (below.All(panel => panel == Panel.Blank))
            return;
        while (panels.Count % perRow != 0)
            panels.Add(Panel.Blank);
        panels.AddRange(below);
    }

    private static Panel Detail(LabelledImage tile) =>
        tile.Box is { } box
            ? PicturePanels.Picture($"Detail: {tile.Name}", PicturePanels.Crop(tile.Image, box))
            : Panel.Blank;

    private static Panel ErrorMap(LabelledImage tile, ColourScale scale) =>
        tile.Error is { } error
            ? PicturePanels.Map($"Error: {tile.Name}", error.Map(level => level / scale.Maximum))
            : Panel.Blank;

    private static ColourScale? ScaleOf(List<LabelledImage> tiles)
    {
        static double Quantile(Image error)
        {
            double[] levels = error.Pixels.ToArray();
            Array.Sort(levels);
            return levels[(int)(ErrorScaleQuantile * (levels.Length - 1))];
        }

        double[] maxima = [.. tiles.Select(tile => tile.Error).OfType<Image>().Select(Quantile)];
        return maxima.Length == 0 ? null : new("Error in grey levels of 255", Math.Max(1, Math.Round(maxima.Max())));
    }

    private static Image ErrorOf(Image result, Image clean) =>
        Image.Create(clean.Rows, clean.Columns, (i, j) => 255 * Math.Abs(result[i, j] - clean[i, j]));

    private IEnumerable<LabelledImage> TilesOf(FigureInput input, RowGroup rows, string[] differing)
    {
        string prefix = AxisText.Description(rows.First, differing);
        var images = new CaseImages(input, rows);
        List<LabelledImage> pictures = images.Select(Show);
        SKRectI? box = BoxFor(input, images, pictures);
        foreach (LabelledImage picture in pictures)
        {
            string name = prefix == "" ? picture.Name : $"{prefix}: {picture.Name}";
            Image? error = ShowsErrors && picture.IsRestored ? ErrorOf(picture.Image, images.Clean) : null;
            yield return picture with { Name = IsGallery ? prefix : name, Box = box, Error = error };
        }
    }

    private SKRectI? BoxFor(FigureInput input, CaseImages images, List<LabelledImage> pictures)
    {
        RecordedImage image = images.First.Case.Image;
        if (!Zoom.TryGet(image, out SKRectI? chosen))
            return null;
        if (chosen is not { } box)
        {
            List<Image> results = [.. pictures.Where(picture => picture.IsRestored).Select(picture => picture.Image)];
            if (results.Count < 2)
                results = [images.Clean, results.FirstOrDefault() ?? input.Images.Blurred(images.First)];
            return ZoomSpec.MaxVarianceBox(results);
        }

        SKRectI fitted = ZoomSpec.Fit(box, images.Clean);
        if (fitted != box)
        {
            input.Notify(
                $"the 'zoom' box reaches outside {image.Name}, which is {images.Clean.Columns}×{images.Clean.Rows}, so "
                    + $"[{fitted.Left}, {fitted.Top}, {fitted.Width}, {fitted.Height}] is shown."
            );
        }

        return fitted;
    }

    private IEnumerable<string> Notes(FigureInput input, List<RowGroup> cases, string[] differing)
    {
        List<Row> shown = [.. cases.SelectMany(rows => rows.Rows).Where(Shows)];
        RowSelection firsts = input.Results.With(cases.Select(rows => rows.First));
        foreach (string note in IsGallery ? [] : SettingNotes.Shared(firsts, [Axes.Method, .. differing]))
            yield return note;
        if (Zoom.Boxes.Values.Any(box => box is null))
            yield return "Boxes placed automatically lie where the results differ most.";
        string[] failed = [.. shown.Where(row => row.IsFailed).Select(row => row.Method.Label).Distinct()];
        if (failed.Length > 0)
            yield return $"Failed, and not shown: {Prose.List(failed)}.";

        // A case of which no result is shown, as in a gallery, still needs the notes on its image.
        IEnumerable<Row> inputsOnly = cases.Where(rows => !rows.Rows.Any(Shows))
            .Select(rows => new Row(rows.First.Case, NoMethod, NamedValues.Empty));
        foreach (string note in Disclosures.Of([.. shown, .. inputsOnly], input.Results.Set))
            yield return note;
    }
}
