using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Results;

namespace Reproduce.Reporting.Analysis;

/// <summary>
/// What a reader of some rows must be told. These notes go wherever the numbers go, and give no advice.
/// </summary>
internal static class Caveats
{
    public const string StartUpMark = "†";
    public const string StartUp = StartUpMark + " A command, whose time includes starting it and passing its files.";

    public static List<string> Of(Results results) => [.. OfImages(results.Rows), .. OfMethods(results)];

    public static IEnumerable<string> OfImages(IEnumerable<Row> rows)
    {
        IEnumerable<RecordedImage> images = rows.Select(row => row.Case.Image).Distinct();
        foreach (IGrouping<ImageSource, string> kind in images.GroupBy(image => image.Source, image => image.Name))
        {
            if (kind.Key == ImageSource.Synthetic)
                yield return $"Synthetic scenes, not the paper's images: {string.Join(", ", kind)}.";
            if (kind.Key == ImageSource.StandIn)
                yield return $"Stand-ins, not the paper's images: {string.Join(", ", kind)}.";
        }
    }

    public static IEnumerable<string> OfMethods(Results results)
    {
        List<IGrouping<Entrant, Row>> entrants = [.. results.Rows.GroupBy(Entrant.Of)];
        foreach (string note in OfTuning(results).Concat(OfKnowledge(results.Rows)))
            yield return note;

        string[] stopped =
        [
            .. entrants
                .Where(own => own.Any(row => row.ReachedLimit))
                .Select(own => $"{own.Key.Name} in {own.Count(row => row.ReachedLimit)} of {Solves(own)}"),
        ];
        if (stopped.Length > 0)
            yield return $"Ended at max_iterations before converging: {string.Join("; ", stopped)}.";
        foreach (IdleMethod idle in IdleMethod.In(results.Rows))
            yield return idle.Finding;
    }

    /// <summary>What methods are told beyond the observation and the kernel.</summary>
    public static IEnumerable<string> OfKnowledge(IEnumerable<Row> rows)
    {
        Entrant[] entrants = [.. rows.Select(Entrant.Of).Distinct()];
        string[] masked = [.. entrants.Where(each => each.IsToldTheMask).Select(each => each.Method.Label).Distinct()];
        if (masked.Length > 0)
            yield return $"Told where the black and white pixels are: {string.Join(", ", masked)}.";
        foreach (Entrant told in entrants.Where(each => each.Given.Count > 0).DistinctBy(each => each.Method))
            yield return $"{told.Method.Label} is given the true {Prose.List(told.Given)} of each case.";
    }

    private static string Solves(IEnumerable<Row> rows) => Prose.Count(rows.Count(), "solve");

    private static IEnumerable<string> OfTuning(Results results)
    {
        var searches = results.Rows
            .Where(row => row.Search is not null)
            .GroupBy(row => (row.Search!.Aim, row.Search.On), row => row.Method.Label)
            .ToList();
        foreach (IGrouping<(string Aim, string On), string> search in searches)
        {
            string aim = results.Set.FindMeasure(search.Key.Aim)?.Title ?? search.Key.Aim;
            string whose = searches.Count > 1 ? $" of {Prose.List(search.Distinct())}" : "";
            yield return search.Key.On == ""
                ? $"Tuned: the parameter{whose} was chosen in each case for the best {aim} against the clean image."
                : $"Pre-tuned: the parameter{whose} was chosen in each condition for the best {aim} "
                    + $"on other images ({search.Key.On}).";
        }
    }
}
