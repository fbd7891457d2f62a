using System.Text.RegularExpressions;
using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Reproduce.Cli.Tests.Reports;

/// <summary>
/// Tables, rankings and verdicts of generated definitions, against a naive recomputation from the text of runs.csv.
/// </summary>
public sealed partial class RecomputationTests : IDisposable
{
    private const int Definitions = 32;

    private readonly TempFolder folder = new();
    private List<Line> runs = [];

    public static TheoryData<int> Seeds() => [.. Enumerable.Range(1, Definitions)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Length", "Long")]
    public void Every_number_follows_from_the_rows_whatever_the_order_of_the_definition(int seed)
    {
        foreach ((string name, int rows) in new[] { ("a.png", 12), ("b.png", 14), ("c.png", 16) })
            folder.WritePng(name, TestImages.Scene(rows, 12));
        File.Copy(folder.PathOf("a.png"), folder.PathOf("copy-of-a.png"));
        var definition = new RandomDefinition(seed);
        Assert.Equal(RunAndCheck(definition, isReversed: false), RunAndCheck(definition, isReversed: true));
    }

    /// <summary>The theory above checks that the results have what each definition is meant to produce.</summary>
    [Fact]
    public void The_generated_definitions_have_every_difficulty_several_times()
    {
        var all = Enumerable.Range(1, Definitions).SelectMany(seed => new RandomDefinition(seed).Difficulties);
        Assert.All(Enum.GetValues<Difficulty>(), wanted => Assert.True(all.Count(each => each == wanted) > 1));
    }

    private static string Method(Line run) => run["label"] + (run["tuned"] == "" ? "" : " (tuned)");

    private static string Mu(Line run) => run["tuned"] == "" ? run["mu"] : "tuned";

    private static string Setting(Line run) => $"{run["image"]} {run["blur"]} {run["noise"]} {run["condition"]}";

    private static string Case(Line run) => $"{Setting(run)} {run["seed"]}";

    private static string Picture(Line run) => run["image"].Replace("copy-of-", "");

    private static string PictureSetting(Line run) => Setting(run).Replace("copy-of-", "");

    /// <summary>A mean in which an image and its copy count once.</summary>
    private static double Mean(IEnumerable<Line> rows, Func<Line, double> value) =>
        rows.GroupBy(run => (PictureSetting(run), run["seed"])).Average(copies => copies.Average(value));

    private static double Mean(IEnumerable<Line> rows) => Mean(rows, run => run.Number("psnr"));

    private static bool HasSweep(IEnumerable<Line> rows) => rows.CountBy(Case).Any(each => each.Value > 1);

    private static bool Matches(Line run, string axis, string value) =>
        axis switch
        {
            "method" => Method(run) == value,
            "mu" => Mu(run) == value || value == "varies",
            _ => run[axis] == value,
        };

    [GeneratedRegex(@"[-+]?\d+(\.\d+)?")]
    private static partial Regex Number();

    /// <summary>Returns every number of the outputs, sorted.</summary>
    private List<string> RunAndCheck(RandomDefinition definition, bool isReversed)
    {
        folder.Define(definition.Yaml(isReversed));
        folder.Reproduce("run test.yaml --json --jobs 1", definition.SetOption).Expect(0);
        runs = folder.Rows();

        CheckTable("each", averaged: "seed", (run, heading) => Method(run) == heading);
        CheckTable("means", averaged: "image", (run, heading) => $"{100 * run.Number("noise")}% noise" == heading);
        CheckTable("levels", averaged: "noise", (run, heading) => run["image"] == heading);
        CheckRanking();
        List<Line> verdicts = folder.ReadCsv("results/verdicts.csv");
        string[] beats = [.. definition.Rivals.Select(BeatsVerdict)];
        string[] grows = [.. definition.Rivals.Select(LeadGrowsVerdict)];
        string[] expected = [Worst(beats), Worst(grows), OptimumVerdict(definition.Within)];
        Assert.Equal(expected, verdicts.Select(line => line["verdict"]));
        Assert.All(verdicts, line => Assert.Equal(BySeed(runs, Mean).Length, line.Number("draws")));
        Assert.Equal(definition.Difficulties, DifficultiesFound(grows));

        var evidence = verdicts.SelectMany(line => Number().Matches(line["evidence"]), (_, each) => each.Value);
        IEnumerable<string> cells = ((string[])["each", "means", "levels", "ranking"])
            .SelectMany(table => folder.ReadCsv($"results/test/{table}.csv").SelectMany(line => line))
            .Where(cell => cell.Key is not ("seconds" or "on"))
            .Select(cell => $"{cell}");
        return [.. evidence.Concat(cells).Order(StringComparer.Ordinal)];
    }

    private IEnumerable<Difficulty> DifficultiesFound(string[] growthVerdicts)
    {
        bool Differ(string column, string within) =>
            runs.GroupBy(run => run[within]).Any(rows => rows.DistinctBy(run => run[column]).Count() > 1);
        if (Differ("image", within: "input_key"))
            yield return Difficulty.DuplicateImages;
        if (Differ("seed", within: "input_key"))
            yield return Difficulty.IdenticalDraws;
        if (Differ("blur", within: "image") && !Differ("blur", within: "noise"))
            yield return Difficulty.UnevenConditions;
        if (growthVerdicts.Count(verdict => verdict != "not testable") > 1)
            yield return Difficulty.SeveralRivals;
    }

    private void CheckTable(string name, string averaged, Func<Line, string, bool> isInColumn)
    {
        string[] kept = [.. ((string[])["image", "blur", "noise", "condition"]).Except([averaged])];
        string Kept(Line run) => string.Join(' ', kept.Select(axis => run[axis]));
        List<Line> used = [];
        foreach (Line line in folder.ReadCsv($"results/test/{name}.csv"))
        {
            var rowLabels = line.TakeWhile(cell => cell.Key != "source").ToList();
            List<Line> inRow = runs.FindAll(run => rowLabels.All(label => Matches(run, label.Key, label.Value)));
            IEnumerable<string> columns = line.Keys.Where(key => key.EndsWith(" psnr", StringComparison.Ordinal));
            foreach (string column in columns.Where(key => line[key] != ""))
            {
                string heading = column[..^" psnr".Length];
                List<Line> cell = inRow.FindAll(run => isInColumn(run, heading));
                Assert.Equal(Mean(cell), line.Number(column), 1e-6);
                Assert.Equal(Mean(cell, run => run.Number("re")), line.Number($"{heading} re"), 1e-6);
                double[] draws = BySeed(cell, Mean);
                if (draws.Length > 1)
                    Assert.Equal(HalfWidth(draws), line.Number($"{column} ci95"), 1e-6);
                else
                    Assert.Equal("", line.GetValueOrDefault($"{column} ci95", ""));

                // Nothing but seeds, and one more axis if asked, is averaged.
                Assert.Distinct(cell.Select(Case));
                Assert.Single(cell.DistinctBy(run => (Method(run), Kept(run))));
                bool hasAllCases = cell.Count == runs.Where(run => Kept(run) == Kept(cell[0])).DistinctBy(Case).Count();
                Assert.Equal(hasAllCases, line.GetValueOrDefault($"{column} remark", "") == "");
                used.AddRange(cell);
            }
        }

        Assert.Distinct(used);
        Assert.Equal(runs.Count, used.Count);
    }

    private void CheckRanking()
    {
        bool Sweeps(string method) => HasSweep(runs.Where(run => Method(run) == method));
        HashSet<string> sweeping = [.. runs.Select(Method).Distinct().Where(Sweeps)];
        string Variant(Line run) => Method(run) + (sweeping.Contains(Method(run)) ? $", μ = {run["mu"]}" : "");

        List<(string Counts, double Psnr, double Lead, double HalfWidth)> expected = [];

        // Cases are ranked together if the same method variants solved them.
        foreach (var group in runs.GroupBy(Case).GroupBy(input => string.Join('|', input.Select(Variant).Order())))
        {
            var variants = group.SelectMany(input => input).GroupBy(Variant).ToList();
            var baselines = variants.Where(variant => variant.First()["label"] == "Base");
            Dictionary<string, Line> baseline = baselines.MaxBy(Mean)!.ToDictionary(Case);
            foreach (IGrouping<string, Line> variant in variants)
            {
                double Lead(Line run) => run.Number("psnr") - baseline[Case(run)].Number("psnr");
                double[] byPicture = [.. variant.GroupBy(Picture).Select(picture => Mean(picture, Lead))];
                double[] leads = [.. variant.GroupBy(run => run["input_key"]).Select(input => Mean(input, Lead))];
                string counts = $"{leads.Length} {leads.Count(each => each > 0)} {leads.Count(each => each < 0)}";
                double[] samples = byPicture.Length > 1 ? byPicture : leads;
                double halfWidth = samples.Length > 1 ? HalfWidth(samples) : 0;
                expected.Add(($"{variant.Key} {counts}", Mean(variant), byPicture.Average(), halfWidth));
            }
        }

        static double IntervalOf(Line line) =>
            line.GetValueOrDefault("lead ci95", "") == "" ? 0 : line.Number("lead ci95");
        List<Line> ranking = folder.ReadCsv("results/test/ranking.csv");
        Assert.Equal(expected.Count, ranking.Count);
        Assert.All(expected, each => Assert.Contains(ranking, line =>
            $"{line["method"]} {line["cases"]} {line["wins"]} {line["losses"]}" == each.Counts
            && Math.Abs(line.Number("psnr") - each.Psnr) < 1e-6
            && Math.Abs(line.Number("lead") - each.Lead) < 1e-6
            && Math.Abs(IntervalOf(line) - each.HalfWidth) < 1e-6));
    }

    /// <summary>
    /// The verdict on differences that must all be positive, each with one value per seed. A difference is undecided
    /// if its 95% interval includes 0 or, with one seed, if it is smaller than <paramref name="minimumMargin"/>.
    /// </summary>
    private static string Verdict(IEnumerable<double[]> comparisons, double minimumMargin = 0.2)
    {
        bool IsUndecided(double[] draws) =>
            Math.Abs(draws.Average()) < (draws.Length == 1 ? minimumMargin : HalfWidth(draws));
        List<double[]> all = [.. comparisons];
        if (all.Exists(draws => !IsUndecided(draws) && draws.Average() <= 0))
            return "does not hold";
        return all.Exists(IsUndecided) ? "too close to call" : "holds";
    }

    private static double HalfWidth(double[] draws)
    {
        double quantile = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, draws.Length - 1, 0.975);
        double variance = draws.Sum(value => Math.Pow(value - draws.Average(), 2)) / (draws.Length - 1);
        return quantile * Math.Sqrt(variance / draws.Length);
    }

    private static string Worst(string[] verdicts) =>
        ((string[])["does not hold", "not testable", "too close to call", "holds"]).First(verdicts.Contains);

    /// <summary>A value for each seed, or only one if there is no noise for the seed to change.</summary>
    private static double[] BySeed(IEnumerable<Line> rows, Func<IEnumerable<Line>, double> value)
    {
        double[] values = [.. rows.GroupBy(run => run["seed"]).Select(draw => value(draw))];
        return rows.All(run => run["noise"] == "0") ? values[..1] : values;
    }

    private static double Lead(IEnumerable<Line> rows, string rival) =>
        Mean(rows.Where(run => run["label"] == "Ours")) - Mean(rows.Where(run => run["label"] == rival));

    private bool IsSwept(string label) => HasSweep(runs.Where(run => run["label"] == label));

    private string BeatsVerdict(string rival) =>
        IsSwept(rival)
            ? "not testable"
            : Verdict(runs.GroupBy(PictureSetting).Select(setting => BySeed(setting, draw => Lead(draw, rival))));

    private string LeadGrowsVerdict(string rival)
    {
        static string[] Levels(IEnumerable<Line> rows) => [.. rows.Select(run => run["noise"]).Distinct().Order()];
        string[] levels = Levels(runs);

        // Only a blur that has every noise level counts.
        var blurs = runs.GroupBy(run => run["blur"]).Where(blur => Levels(blur).Length == levels.Length);
        List<Line> rows = [.. blurs.SelectMany(blur => blur)];
        if (IsSwept(rival) || levels.Length < 2 || rows.Count == 0)
            return "not testable";
        double At(IEnumerable<Line> draw, string noise) => Lead(draw.Where(run => run["noise"] == noise), rival);
        return Verdict([BySeed(rows, draw => At(draw, levels[1]) - At(draw, levels[0]))]);
    }

    private string OptimumVerdict(double within)
    {
        static string Chosen(Line run) => run["image"] == "a" ? "2" : "6";
        double Slack(IEnumerable<Line> draw, string other) =>
            within + Mean(draw.Where(run => Mu(run) == Chosen(run))) - Mean(draw.Where(run => Mu(run) == other));
        IEnumerable<double[]> comparisons =
            from curve in runs.Where(run => run["label"] == "Sweep").GroupBy(Setting)
            from other in curve.Where(run => Mu(run) != Chosen(run)).Select(Mu).Distinct()
            select BySeed(curve, draw => Slack(draw, other));
        return Verdict(comparisons, within > 0 ? Math.Min(0.2, within / 2) : 0.2);
    }
}
