using System.Globalization;
using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Tables;

/// <summary>
/// Every method against a baseline, paired case by case. Each value of a swept parameter is a contestant of its own,
/// so that no method gets a free choice among them.
/// </summary>
internal sealed class Ranking
{
    public const string Name = "ranking";

    private readonly Results results;
    private readonly Measure aim;
    private readonly List<Contest> contests;
    private readonly List<Standing> standings = [];
    private readonly Dictionary<Standing, double> pValues;
    private readonly HashSet<RecordedMethod> baselines;

    private Ranking(Results results, string baseline)
    {
        this.results = results;
        aim = results.Aim;
        baselines = [.. Entrant.RowsCalled(results.Rows, baseline).Select(row => row.Method)];
        if (baselines.Count == 0)
            throw new BadInputException($"its baseline '{baseline}' has no rows.");
        contests = Contest.Of(results.Rows, Contestant.Among(results));
        foreach (Contest contest in contests)
        {
            List<Performance> ranked = Contest.Ranked(contest.Performances, aim);
            Performance? best = ranked.Find(IsBaseline);
            standings.AddRange(ranked.Select(own => new Standing(contest, own, best, aim)));
        }

        List<Standing> tested = standings.FindAll(standing => standing.IsTestable);
        List<double> uncorrected = tested.ConvertAll(standing => SignedRankTest.PValue(standing.Samples));
        pValues = tested.Zip(SignedRankTest.Holm(uncorrected)).ToDictionary();
    }

    private bool IsSplit => contests.Count > 1;

    private string BaselineName =>
        standings.Select(standing => standing.Baseline?.Name).OfType<string>().Distinct().ToList() is [string only]
            ? only
            : Prose.List(baselines.Select(method => method.Label).Distinct());

    /// <exception cref="BadInputException">The baseline has no rows.</exception>
    public static Table Build(Results results, string baseline) => new Ranking(results, baseline).Build();

    private static Entry Mean(IReadOnlyList<Row> rows, Measure measure)
    {
        if (rows.Any(row => row.IsFailed))
            return Entry.Failed;
        if (Estimate.Of(rows, measure) is not { } all)
            return Entry.Blank;
        var entry = Entry.Number(measure.Format(all.Mean), all.Mean);
        return measure == Measures.Seconds && Entrant.Of(rows[0]).TimeIncludesStartUp ? entry.WithStartUpMark() : entry;
    }

    private static Entry Solves(IReadOnlyList<Row> rows)
    {
        if (rows.Any(row => row.IsFailed))
            return Entry.Failed;
        double mean = rows.Average(row => row.Evaluations ?? 1);
        return Entry.Number(NumberText.Fixed(mean, 1), mean);
    }

    private bool IsBaseline(Performance own) => baselines.Contains(own.Contestant.Entrant.Method);

    private Table Build()
    {
        List<(Heading Heading, Func<Standing, Entry> Fill)> columns = [];
        void Add(string title, string raw, Func<Standing, Entry> fill, bool isDataOnly = false) =>
            columns.Add((new(title, raw) { IsDataOnly = isDataOnly }, fill));

        Func<Contest, string> describe = Contest.Describer(results);
        Dictionary<Contest, string> descriptions = contests.ToDictionary(contest => contest, describe);
        if (IsSplit)
            Add("On", "on", standing => new(descriptions[standing.Contest]));
        Add("Method", "method", standing => new(standing.Own.Name));
        Add("", Axes.Source, Sources, isDataOnly: true);
        int stubs = columns.Count;
        Add(aim.Heading(), aim.Name, standing => Mean(standing.Own.Rows, aim));
        Add((aim with { Title = "Lead" }).Heading(), "lead", Lead);
        Add("Wins", "wins", standing => Entry.Count(standing.Leads.Count(pair => pair.Lead > 0)));
        Add("Losses", "losses", standing => Entry.Count(standing.Leads.Count(pair => pair.Lead < 0)));
        Add("Failed", "failed", standing => Entry.Count(standing.Own.Rows.Count(row => row.IsFailed)));
        if (aim != Measures.Seconds)
            Add(Measures.Seconds.Heading(), "seconds", standing => Mean(standing.Own.Rows, Measures.Seconds));
        Add("Solves", "solves", standing => Solves(standing.Own.Rows));
        Add("Cases", "cases", standing => Entry.Count(standing.Own.Rows.Count));
        Add("p", "p", PValue, isDataOnly: pValues.Count == 0);

        Entry[][] lines = [.. standings.Select(standing => columns.Select(column => column.Fill(standing)).ToArray())];
        return new(Name, $"Ranking against {BaselineName}", stubs, columns.ConvertAll(column => column.Heading), lines)
        {
            Notes = [LeadNote(), .. TestNotes(), .. TimeNotes(), .. Caveats.Of(results)],
        };
    }

    private static Entry Sources(Standing standing) =>
        new(string.Join(' ', standing.Contest.Cases.Select(input => input.Image.SourceName).Distinct()));

    private Entry Lead(Standing standing)
    {
        if (!standing.IsComplete)
            return standing.HasFailure ? Entry.Failed : Entry.Blank;
        (double mean, double? margin) = Estimate.Of(standing.Samples);
        var entry = Entry.Number(aim.Signed(mean), mean);
        if (margin is not { } half)
            return entry;
        string text = half > 0 ? $"{entry.Text} ± {aim.Format(half)}" : entry.Text;
        return entry with { Text = text, Margin = NumberText.Fixed(half, 6) };
    }

    private Entry PValue(Standing standing)
    {
        if (!pValues.TryGetValue(standing, out double p))
            return Entry.Blank;
        return new(p < 0.001 ? "<0.001" : NumberText.Fixed(p, 3), p.ToString("G6", CultureInfo.InvariantCulture));
    }

    private string LeadNote()
    {
        bool isChosen = contests.Exists(contest => contest.Performances.Count(IsBaseline) > 1);
        string from = $"Lead: the mean paired difference in {aim.Title} from {BaselineName}";
        if (isChosen)
            from += ", its best setting,";
        string sign = aim.Better == Better.Lower ? " A positive lead is a lower value." : "";
        if (IsSplit)
        {
            return $"{from} with its 95% interval across the images, or across the cases of a single image.{sign} "
                + "The settings differ from case to case, so each set of cases is ranked apart.";
        }

        string samples = standings[0].Images > 1 ? $"the {standings[0].Images} images" : "the cases";
        return $"{from} over {contests[0].Cases.Count} cases, with its 95% interval across {samples}.{sign}";
    }

    private IEnumerable<string> TestNotes()
    {
        List<Standing> compared = standings.FindAll(each => each.IsComplete && each.Own != each.Baseline);
        if (compared.Count == 0)
            yield break;
        if (pValues.Count > 0)
        {
            yield return "p: Wilcoxon's two-sided signed-rank test of the images' mean leads, with Holm's correction "
                + $"for {Prose.Count(pValues.Count, "comparison")}.";
        }

        int needed = SignedRankTest.PairsNeeded(compared.Count);
        int fewest = compared.Min(standing => standing.Images);
        if (fewest < needed)
        {
            yield return $"Too few images for a Wilcoxon test: it takes {needed} to reach p < "
                + $"{NumberText.Short(SignedRankTest.Level)} here, not {fewest}.";
        }
    }

    private IEnumerable<string> TimeNotes()
    {
        yield return "Time is the mean for one solve; Solves counts those that tuning took.";
        if (results.Rows.Any(row => Entrant.Of(row).TimeIncludesStartUp))
            yield return Caveats.StartUp;
    }
}
