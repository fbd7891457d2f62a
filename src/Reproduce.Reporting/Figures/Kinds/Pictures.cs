using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Reading;
using SkiaSharp;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>Clean, degraded and restored images for the first seed, with enlarged details and error maps.</summary>
internal sealed record Pictures(IReadOnlyList<string> Show, ZoomChoice Zoom, bool HasInset, bool ShowsErrors) : IFigure
{
    /// <summary>A few stray pixels must not set the scale of the error maps, or all else would be black.</summary>
    private const double ShareOnScale = 0.995;

    private static readonly string[] Setting = [Axes.Image, "blur", "noise"];

    public static FigureKind Kind { get; } = new(
        "pictures",
        [
            new("show", "In order: original, blurred, observed, and methods. The default omits blurred.", Schema.Texts),
            ZoomChoice.Key,
            new("inset", "Puts the enlargement in a corner of its picture.", Schema.Flag),
            new("errors", "Adds a map of each method's error, all on one scale.", Schema.Flag),
        ],
        Read
    )
    {
        ShowsImages = true,
    };

    public static Pictures Plain { get; } = new([], ZoomChoice.None, HasInset: false, ShowsErrors: false);

    private bool IsGallery => Show is [Scene.Original];

    /// <summary>The rows that it draws on, by case.</summary>
    public List<Group> Inputs(Results results)
    {
        IEnumerable<Row> firstSeed = results.Rows.Where(row => row.Case.Seed == results.Rows[0].Case.Seed);
        return Group.By(firstSeed, IsGallery ? [Axes.Image] : results.Set.CaseAxes);
    }

    public bool Shows(Row row) => Show.Count == 0 || Show.Any(row.Method.IsCalled);

    public Figure Draw(FigureInput input)
    {
        input.RequireRows();
        List<Group> inputs = Inputs(input.Results);
        Slice.RequireFew(inputs.Sum(rows => (Show.Count == 0 ? 2 : 1) + rows.Rows.Count(Shows)));
        Results firsts = input.Results.With(inputs.Select(rows => rows.First));
        string[] differing = IsGallery ? [Axes.Image] : [.. new Arrangement(firsts, [], []).AddedCaseAxes];
        List<Framed> shots = [.. inputs.SelectMany(rows => Frame(input, rows, differing))];
        if (shots.Count == 0)
            throw new BadInputException("none of the methods in its 'show' has a result.");

        int across = Math.Min(shots.Count, input.Across ?? (shots.Count == 4 ? 2 : 3));
        ColourScale? scale = ShowsErrors ? ScaleOf(shots) : null;
        List<Panel> panels = [];
        foreach (Framed[] row in shots.Chunk(across))
        {
            panels.AddRange(row.Select(shot => PicturePanels.Picture(shot.Title, shot.Shot.Image, shot.Box, HasInset)));
            AddBelow(panels, across, HasInset ? [] : [.. row.Select(Detail)]);
            AddBelow(panels, across, scale is null ? [] : [.. row.Select(shot => ErrorMap(shot, scale))]);
        }

        return new(panels, across) { Scale = scale, Notes = [.. Notes(input, inputs, differing)] };
    }

    private static Pictures Read(OutputFields fields)
    {
        string[] show = fields.MethodList("show", Scene.Original, Scene.Blurred, Scene.Observed);
        var pictures = new Pictures(show, ZoomChoice.Read(fields), fields.Flag("inset"), fields.Flag("errors"));
        if (pictures.HasInset && pictures.Zoom == ZoomChoice.None)
            fields.Notice("inset", "'inset' changes nothing without a 'zoom'.");
        if (fields.Kept is not { } kept)
            return pictures;
        if (pictures.ShowsErrors && !kept.Rows.Any(pictures.Shows))
            fields.Notice("errors", "'errors' changes nothing, because 'show' names no method.");
        if (show.Contains(Scene.Blurred) && kept.Rows.Any(row => row.Case["blur"] == "none"))
            fields.Notice("show", "'show' names blurred, but with 'blur: none' that picture is not blurred.");
        return pictures;
    }

    /// <summary>Blanks keep each panel under its picture when the last row is short.</summary>
    private static void AddBelow(List<Panel> panels, int across, Panel[] below)
    {
        if (below.All(panel => panel == Panel.Blank))
            return;
        while (panels.Count % across != 0)
            panels.Add(Panel.Blank);
        panels.AddRange(below);
    }

    private static Panel Detail(Framed shot)
    {
        if (shot.Box is not { } box)
            return Panel.Blank;
        return PicturePanels.Picture($"Detail: {shot.Name}", PicturePanels.Crop(shot.Shot.Image, box));
    }

    private static Panel ErrorMap(Framed shot, ColourScale scale)
    {
        if (shot.Error is not { } error)
            return Panel.Blank;
        return PicturePanels.Map($"Error: {shot.Name}", error.Map(level => level / scale.Top));
    }

    private static ColourScale? ScaleOf(List<Framed> shots)
    {
        static double High(Image error)
        {
            double[] levels = error.Pixels.ToArray();
            Array.Sort(levels);
            return levels[(int)(ShareOnScale * (levels.Length - 1))];
        }

        double[] highs = [.. shots.Select(shot => shot.Error).OfType<Image>().Select(High)];
        return highs.Length == 0 ? null : new("Error in grey levels of 255", Math.Max(1, Math.Round(highs.Max())));
    }

    private static Image ErrorOf(Image result, Image clean) =>
        Image.Create(clean.Rows, clean.Columns, (i, j) => 255 * Math.Abs(result[i, j] - clean[i, j]));

    private IEnumerable<Framed> Frame(FigureInput input, Group rows, string[] differing)
    {
        string prefix = AxisText.Setting(rows.First, differing);
        var scene = new Scene(input, rows);
        List<Shot> shots = scene.Shots(Show);
        SKRectI? box = BoxFor(input, scene, shots);
        foreach (Shot shot in shots)
        {
            string name = prefix == "" ? shot.Name : $"{prefix}: {shot.Name}";
            Image? error = ShowsErrors && shot.Row is not null ? ErrorOf(shot.Image, scene.Clean) : null;
            yield return new(IsGallery ? prefix : name, shot, box, error);
        }
    }

    private SKRectI? BoxFor(FigureInput input, Scene scene, List<Shot> shots)
    {
        RecordedImage image = scene.First.Case.Image;
        if (!Zoom.TryGet(image, out SKRectI? chosen))
            return null;
        if (chosen is not { } box)
        {
            List<Image> results = [.. shots.Where(shot => shot.Row is not null).Select(shot => shot.Image)];
            if (results.Count < 2)
                results = [scene.Clean, results.FirstOrDefault() ?? input.Images.Blurred(scene.First)];
            return ZoomChoice.WhereTheyDiffer(results);
        }

        SKRectI fitted = ZoomChoice.Fit(box, scene.Clean);
        if (fitted != box)
        {
            input.Notify(
                $"the 'zoom' box reaches outside {image.Name}, which is {scene.Clean.Columns}×{scene.Clean.Rows}, so "
                    + $"[{fitted.Left}, {fitted.Top}, {fitted.Width}, {fitted.Height}] is shown."
            );
        }

        return fitted;
    }

    private IEnumerable<string> Notes(FigureInput input, List<Group> inputs, string[] differing)
    {
        Row first = inputs[0].First;
        List<Row> shown = [.. inputs.SelectMany(rows => rows.Rows).Where(Shows)];
        string[] seed = Axes.Varies(input.Results.Rows, Axes.Seed) ? [Axes.Seed] : [];
        List<Row> firsts = inputs.ConvertAll(rows => rows.First);
        string[] shared = [.. Setting.Except(differing).Where(axis => !Axes.Varies(firsts, axis))];
        string setting = AxisText.Setting(first, [.. shared, .. seed]);
        if (!IsGallery && setting != "")
            yield return setting + ".";
        if (Zoom.Boxes.Values.Any(box => box is null))
            yield return "Boxes placed automatically lie where the results differ most.";
        string[] failed = [.. shown.Where(row => row.IsFailed).Select(row => row.Method.Label).Distinct()];
        if (failed.Length > 0)
            yield return $"Failed, and not shown: {Prose.List(failed)}.";
        foreach (string note in Caveats.OfImages(inputs.Select(rows => rows.First)))
            yield return note;
        foreach (string note in Caveats.OfMethods(input.Results.With(shown)))
            yield return note;
    }

    /// <summary>A shot with its enlarged box, and its error in grey levels.</summary>
    private sealed record Framed(string Name, Shot Shot, SKRectI? Box, Image? Error)
    {
        public string Title => Shot.Score == "" ? Name : $"{Name}, {Shot.Score}";
    }
}
