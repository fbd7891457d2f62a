using Reproduce.Experiments.Datasets;

namespace Reproduce.Reporting.Analysis;

/// <summary>The facts that a reader needs to judge a comparison, as notes for tables, figures and verdicts.</summary>
internal static class Disclosures
{
    public const string StartUpMark = "†";
    public const string StartUpFootnote =
        StartUpMark + " A command, whose time includes starting it and passing its files.";

    /// <summary>All the notes on these rows of the experiment <paramref name="set"/>.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<Row> rows, RowSet set) =>
    [
        .. SubstituteImages(rows),
        .. Luma(rows, set),
        .. Samples.Notes(rows),
        .. Tuning(rows, set),
        .. Training(rows, set),
        .. TuningHints.SearchesAtEdges(rows),
        .. OracleInputs(rows),
        .. IterationLimit(rows),
        .. IneffectiveMethod.In(rows).Select(method => method.Note),
    ];

    private static IEnumerable<string> SubstituteImages(IEnumerable<Row> rows)
    {
        IEnumerable<RecordedImage> images = rows.Select(row => row.Case.Image).Distinct();
        foreach (IGrouping<ImageSource, string> names in images.GroupBy(image => image.Source, image => image.Name))
        {
            if (names.Key == ImageSource.Synthetic)
                yield return $"Synthetic scenes, not the paper's images: {string.Join(", ", names)}.";
            if (names.Key == ImageSource.StandIn)
                yield return $"Stand-ins, not the paper's images: {string.Join(", ", names)}.";
        }
    }

    /// <summary>What methods receive besides the observation and the kernel.</summary>
    private static IEnumerable<string> OracleInputs(IEnumerable<Row> rows)
    {
        MethodVariant[] variants = [.. rows.Select(MethodVariant.Of).Distinct()];
        string[] masked = [.. variants.Where(each => each.IsGivenMask).Select(each => each.Method.Label).Distinct()];
        if (masked.Length > 0)
            yield return $"Told where the black and white pixels are: {string.Join(", ", masked)}.";
        foreach (MethodVariant variant in variants.Where(each => each.Given.Count > 0).DistinctBy(each => each.Method))
            yield return $"{variant.Method.Label} is given the true {Prose.List(variant.Given)} of each case.";
    }

    private static IEnumerable<string> Luma(IReadOnlyList<Row> rows, RowSet set)
    {
        HashSet<string> shown = [.. rows.Select(row => row.Case.Image.Name)];
        IEnumerable<ImageProvenance> images =
            set.Images.Where(image => shown.Contains(image.Name)).Concat(TrainingImages(rows, set));
        string[] names = [.. images.Where(image => image.IsLuma).Select(image => image.Name)];
        if (names.Length > 0)
            yield return $"Colour was turned into luma (BT.601): {Prose.Abridged(names)}.";
    }

    /// <summary>The images that these rows were tuned on. A set or a pattern under <c>on</c> may mean any.</summary>
    private static List<ImageProvenance> TrainingImages(IEnumerable<Row> rows, RowSet set)
    {
        IEnumerable<string> lists = rows.Select(row => row.Search?.TrainingNames ?? "").Except([""]);
        HashSet<string> written = [.. lists.SelectMany(list => list.Split(", "))];
        bool areAllNames = written.IsSubsetOf(set.TrainingImages.Select(image => image.Name));
        return [.. set.TrainingImages.Where(image => !areAllNames || written.Contains(image.Name))];
    }

    /// <summary>What the names of the training images do not tell.</summary>
    private static IEnumerable<string> Training(IEnumerable<Row> rows, RowSet set)
    {
        static (string?, string) Uncropped(ImageProvenance image) => (image.FileSha256, image.Name.Split('@')[0]);
        HashSet<(string?, string)> tests = [.. set.Images.Select(Uncropped)];
        List<ImageProvenance> images = TrainingImages(rows, set);
        IEnumerable<string> Note(string what, Func<ImageProvenance, bool> isOne) =>
            images.Where(isOne).Select(image => image.Name).ToList() is [_, ..] names
                ? [$"Tuned on {what}: {Prose.Abridged(names)}."]
                : [];
        static Func<ImageProvenance, bool> Is(ImageSource source) =>
            image => image.Source == RecordedImage.NameOf(source);
        return
        [
            .. Note("synthetic scenes, not the paper's images", Is(ImageSource.Synthetic)),
            .. Note("stand-ins, not the paper's images", Is(ImageSource.StandIn)),
            .. Note("the same picture as a test image, cropped differently", each => tests.Contains(Uncropped(each))),
        ];
    }

    private static IEnumerable<string> Tuning(IEnumerable<Row> rows, RowSet set)
    {
        ILookup<(string Metric, string Training), string> searches = rows
            .Where(row => row.Search is not null)
            .ToLookup(row => (row.Search!.Metric, row.Search.TrainingNames), row => row.Method.Label);
        foreach (IGrouping<(string Metric, string Training), string> search in searches)
        {
            string measure = set.FindMeasure(search.Key.Metric)?.Title ?? search.Key.Metric;
            string whose = searches.Count > 1 ? $" of {Prose.List(search.Distinct())}" : "";
            yield return search.Key.Training == ""
                ? $"Tuned: the parameter{whose} was chosen in each case for the best {measure} against the clean image."
                : $"Pre-tuned: the parameter{whose} was chosen in each condition for the best {measure} "
                    + $"on other images ({search.Key.Training}).";
        }
    }

    private static IEnumerable<string> IterationLimit(IEnumerable<Row> rows)
    {
        static string Describe(IGrouping<MethodVariant, Row> own)
        {
            Row[] solves = [.. Samples.ByCase(own).SelectMany(sweep => sweep.DistinctBy(row => row.Parameters))];
            int atLimit = solves.Count(row => row.ReachedLimit);
            return $"{own.Key.Name} in {atLimit} of {Prose.Count(solves.Length, "solve")}";
        }

        var stopped = rows.GroupBy(MethodVariant.Of).Where(solves => solves.Any(row => row.ReachedLimit)).ToList();
        if (stopped.Count > 0)
            yield return $"Ended at max_iterations before converging: {string.Join("; ", stopped.Select(Describe))}.";
    }
}
