using Reproduce.Experiments.Results;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Tables;

/// <summary>Names what each sweep and search found, in each condition. It is for the terminal and the page.</summary>
internal static class BestSettings
{
    /// <summary>Null if nothing is swept or tuned.</summary>
    public static Table? Build(Results results, string title)
    {
        IReadOnlyList<string> conditionAxes = new Arrangement(results, [], [Axes.Image]).AddedCaseAxes;
        List<Entry[]> lines = [];
        foreach (Group method in Group.By(results.Rows, Axes.Method))
        {
            foreach (Group condition in Group.By(method.Rows, conditionAxes))
                lines.AddRange(Lines(results.With(condition.Rows), AxisText.Phrase(condition.First, conditionAxes)));
        }

        Heading[] headings =
        [
            new("Method", "method"),
            new("On", "on") { IsDataOnly = lines.TrueForAll(line => line[1].Text == "") },
            new("Best setting", "setting"),
            new($"Mean {results.Aim.Heading()}", results.Aim.Name),
            new("Cases", "cases"),
        ];
        return lines.Count == 0 ? null : new("", $"{title}: the best settings", 3, headings, lines);
    }

    /// <summary>For one method in one condition.</summary>
    private static IEnumerable<Entry[]> Lines(Results own, string condition)
    {
        List<Contest> contests = Contest.Of(own.Rows, Contestant.Among(own));
        Func<Contest, string> describe = Contest.Describer(own);
        foreach (Contest contest in contests)
        {
            Performance best = Contest.Ranked(contest.Performances, own.Aim)[0];
            bool wasChosen = contest.Performances.Count > 1 || best.Rows[0].Search is not null;
            string on = Prose.Commas(condition, contests.Count > 1 ? describe(contest) : "");
            if (wasChosen && Estimate.Of(best.Rows, own.Aim) is { } score)
                yield return Line(best, on, own.Aim.Format(score.Mean));
        }
    }

    private static Entry[] Line(Performance best, string on, string score)
    {
        Row first = best.Rows[0];
        IEnumerable<string> swept = best.Contestant.Swept.Names.Where(name => !first.IsTuned(name));
        List<string> setting = [AxisText.Phrase(first, swept)];
        foreach (string tuned in best.Rows.SelectMany(row => row.Search?.Parameters ?? []).Distinct())
        {
            IEnumerable<Row> searched = best.Rows.Where(row => row.IsTuned(tuned));
            string found = NumberText.Span(searched.Select(row => Axes.Recorded(row, tuned)));
            setting.Add($"{AxisText.Title(tuned)} = {found}");
        }

        string text = Prose.Commas(setting);
        return [new(best.Contestant.Entrant.Name), new(on), new(text), new(score), Entry.Count(best.Rows.Count)];
    }
}
