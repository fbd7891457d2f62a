namespace Reproduce.Reporting.Tables;

/// <summary>The best setting of each sweep and search, in each condition. Only the terminal and page show it.</summary>
internal static class BestSettingsTable
{
    /// <summary>Null if nothing is swept or tuned.</summary>
    public static ResultTable? Build(RowSelection results, string title)
    {
        IReadOnlyList<string> conditionAxes = new AxisLayout(results, [], [Axes.Image]).AddedCaseAxes;
        List<(TableEntry[] Entries, Row[] Rows)> lines = [];
        foreach (RowGroup method in RowGroup.By(results.Rows, Axes.Method))
        {
            foreach (RowGroup condition in RowGroup.By(method.Rows, conditionAxes))
                lines.AddRange(Lines(results.With(condition.Rows), AxisText.Phrase(condition.First, conditionAxes)));
        }

        ColumnHeading[] headings =
        [
            new("Method", "method"),
            new("On", "on") { IsCsvOnly = lines.TrueForAll(line => line.Entries[1].Text == "") },
            new("Best setting", "setting"),
            new($"Mean {results.RankBy.Heading()}", results.RankBy.Name),
            new("Cases", "cases"),
        ];
        if (lines.Count == 0)
            return null;
        return new("", $"{title}: the best settings", 3, headings, lines.ConvertAll(line => line.Entries))
        {
            Notes = [.. Disclosures.Of([.. lines.SelectMany(line => line.Rows)], results.Set)],
        };
    }

    /// <summary>One method in one condition: a line and its rows for each set of cases with one sweep.</summary>
    private static IEnumerable<(TableEntry[], Row[])> Lines(RowSelection method, string condition)
    {
        Func<Row, MethodVariant> variantOf = method.VariantSelector();
        Func<IReadOnlyList<Row>, string> describeCases = method.CaseDescriber();
        List<ILookup<MethodVariant, Row>> caseSets = MethodVariant.OnSharedCases(method.Rows, variantOf);
        foreach (ILookup<MethodVariant, Row> variants in caseSets)
        {
            Row[] best = MethodVariant.Rank(variants, method.RankBy)[0];
            bool wasChosen = variants.Count > 1 || best[0].Search is not null;
            if (!wasChosen || Estimate.Of(best, method.RankBy) is not { } score)
                continue;
            MethodVariant variant = variantOf(best[0]);
            string on = Prose.JoinNonEmpty(condition, caseSets.Count > 1 ? describeCases(best) : "");
            string setting = Setting(variant, best);
            string mean = method.RankBy.Format(score.Mean);
            var cases = TableEntry.Count(Samples.CountCases(best));
            yield return ([new(variant.Name), new(on), new(setting), new(mean), cases], best);
        }
    }

    /// <summary>The swept values, followed by the range that the searches found for each tuned parameter.</summary>
    private static string Setting(MethodVariant variant, Row[] rows)
    {
        List<string> parts = [AxisText.Phrase(rows[0], variant.Swept.Names.Where(name => !rows[0].IsTuned(name)))];
        foreach (string tuned in rows.SelectMany(row => row.Search?.Parameters ?? []).Distinct())
        {
            IEnumerable<string> found = rows.Where(row => row.IsTuned(tuned)).Select(row => Axes.Recorded(row, tuned));
            parts.Add($"{AxisText.Title(tuned)} = {NumberText.Range(found)}");
        }

        return Prose.JoinNonEmpty(parts);
    }
}
