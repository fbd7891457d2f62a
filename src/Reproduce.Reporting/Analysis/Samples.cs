using Reproduce.Imaging.Formats;

namespace Reproduce.Reporting.Analysis;

/// <summary>
/// Decides which rows are separate samples, by their pixels and not their names. Identical images are one image, and
/// seeds that all give the same inputs and results are one draw.
/// </summary>
internal static class Samples
{
    public static int CountImages(IEnumerable<Row> rows) => rows.DistinctBy(row => row.Case.Image.PixelHash).Count();

    /// <summary>The number of seeds, or 1 if the seed changes neither an input nor a result.</summary>
    public static int CountDraws(IEnumerable<Row> rows)
    {
        static (string, double?) Outcome(Row row) => (row.InputKey, row.Measure(Measures.Psnr.Name));
        var draws = rows.GroupBy(row => row.Case.Seed, Outcome).Select(Enumerable.ToHashSet).ToList();
        bool areIdentical = draws.Count > 1
            && draws[0].Any(outcome => outcome.Item2 is not null)
            && draws.TrueForAll(draws[0].SetEquals);
        return areIdentical ? 1 : draws.Count;
    }

    public static int CountCases(IEnumerable<Row> rows) => ByCase(rows).Count;

    /// <summary>The rows of each distinct case.</summary>
    public static List<Row[]> ByCase(IEnumerable<Row> rows) =>
        [.. rows.GroupBy(CaseIdentity(rows)).Select(Enumerable.ToArray)];

    /// <summary>The clean pixels and the condition: a case without its seed and its image's name.</summary>
    public static (string PixelHash, NamedValues Condition) SettingOf(Row row) =>
        (row.Case.Image.PixelHash, row.Case.Condition);

    /// <summary>Maps each of the rows to a key that is equal for cases that count as one.</summary>
    public static Func<Row, object> CaseIdentity(IEnumerable<Row> rows)
    {
        var draws = rows.GroupBy(SettingOf).ToDictionary(setting => setting.Key, CountDraws);
        return row => (SettingOf(row), draws[SettingOf(row)] > 1 ? row.Case.Seed : 0);
    }

    /// <summary>
    /// The mean, in which identical images together have the weight of one. Identical draws keep their weight, since
    /// every condition has the same seeds and would otherwise count less for having no noise.
    /// </summary>
    public static double Mean<T>(IEnumerable<T> items, Func<T, Row> rowOf, Func<T, double> valueOf) =>
        Estimate.MeanOf(
            items.GroupBy(item => (SettingOf(rowOf(item)), rowOf(item).Case.Seed), valueOf).Select(Estimate.MeanOf)
        );

    public static double Mean(IEnumerable<Row> rows, Measure measure) =>
        Mean(rows, row => row, row => row.Measures[measure.Name]);

    /// <summary>Notes on the images and draws that count as one, or perhaps should.</summary>
    public static IEnumerable<string> Notes(IReadOnlyList<Row> rows) =>
        [.. IdenticalImages(rows), .. LikelyCopies(rows), .. IdenticalDraws(rows)];

    private static IEnumerable<string> IdenticalImages(IEnumerable<Row> rows)
    {
        string[] copies =
        [
            .. rows.Select(row => row.Case.Image).Distinct()
                .GroupBy(image => image.PixelHash, image => image.Name)
                .Where(names => names.Count() > 1)
                .Select(names => string.Join(" = ", names)),
        ];
        if (copies.Length > 0)
            yield return $"Identical images count as one: {Prose.Abridged(copies)}.";
    }

    /// <summary>A JPEG or a 16-bit copy has other pixels. Files with one stem keep their extensions as names.</summary>
    private static IEnumerable<string> LikelyCopies(IEnumerable<Row> rows)
    {
        string[] copies =
        [
            .. rows.Select(row => row.Case.Image).Distinct()
                .Where(image => FileExtensions.Images.Contains(FileExtensions.Of(image.Name)))
                .GroupBy(image => Path.ChangeExtension(image.Name, null))
                .Select(files => files.DistinctBy(image => image.PixelHash).Select(image => image.Name).ToList())
                .Where(names => names.Count > 1)
                .Select(names => string.Join(" and ", names)),
        ];
        if (copies.Length > 0)
            yield return $"Counted as separate images, but perhaps one in two formats: {Prose.Abridged(copies)}.";
    }

    /// <summary>A method is called once for equal inputs, so only a folder of results can differ by seed.</summary>
    private static IEnumerable<string> IdenticalDraws(IEnumerable<Row> rows)
    {
        // The first release recorded no hash of the input, so there only equal results show it.
        static bool HasOneInput(IEnumerable<Row> setting) =>
            setting.DistinctBy(row => row.Case.Seed).Count() > 1
            && setting.Select(row => row.InputKey).Distinct().ToList() is [string key]
            && (key != "" || CountDraws(setting) == 1);
        var repeated = rows.Where(row => !row.IsFailed).GroupBy(SettingOf).Where(HasOneInput).ToList();
        if (repeated.Count == 0)
            yield break;

        int conditions = rows.DistinctBy(row => row.Case.Condition).Count();
        int affected = repeated.DistinctBy(setting => setting.Key.Condition).Count();
        string scope = affected < conditions ? $" in {affected} of {conditions} conditions, so there" : ", so";
        string[] random =
        [
            .. repeated.SelectMany(setting => setting.GroupBy(row => row.Method.Label))
                .Where(method => CountDraws(method) > 1)
                .Select(method => method.Key)
                .Distinct(),
        ];
        string exception = random.Length > 0 ? $", except for {Prose.List(random)}, whose results differ by seed" : "";
        yield return $"Every seed gives the same input{scope} the seeds count as one draw{exception}.";
    }
}
