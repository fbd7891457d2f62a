namespace Reproduce.Reporting.Published;

/// <summary>Formats <c>comparison.csv</c>, which has a line for each published cell that matched a row.</summary>
internal static class ComparisonFile
{
    public const string Name = "comparison.csv";

    private static readonly string[] CaseColumns = [Axes.Image, Axes.Source, "blur", "noise", "quantize"];

    public static string ToCsv(IReadOnlyList<PublishedComparison> all)
    {
        Agreement? agreement = Agreement.Of(all);
        List<(string Name, Func<PublishedComparison, string> Text)> columns = [("experiment", item => item.Experiment)];
        void Add(string name, Func<PublishedComparison, string> text) => columns.Add((name, text));
        void AddMeasure(Measure measure)
        {
            Add($"published_{measure.Name}", item => Text(measure, item.PublishedValue(measure)));
            Add(measure.Name, item => Text(measure, item.OurValue(measure)));
            Add($"{measure.Name}_difference", item => Text(measure, item.Difference(measure)));
        }

        foreach (string axis in CaseColumns)
            Add(axis, item => item.Rows[0].Case[axis]!);
        Add("method", item => item.Rows[0].Method.Name);
        Add("label", item => item.Rows[0].Method.Label);
        Add("comparable", item => Flag(item.IsComparable));
        foreach (Measure measure in Measures.Standard)
            AddMeasure(measure);
        Add("published_psnr_excess", item => Text(Measures.Psnr, item.PsnrExcess));
        Add("contradicts_own_re", item => Flag(item.ContradictsOwnRe));
        Add("setting", item => item.Setting);
        Add("why_not_comparable", item => item.WhyNotComparable ?? "");
        IEnumerable<Measure> further = all.SelectMany(item => item.ComparedMeasures).Except(Measures.Standard);
        foreach (Measure measure in further.DistinctBy(measure => measure.Name))
            AddMeasure(measure);

        Add("impulses", item => item.Rows[0].Case["impulses"] ?? "");
        Add("draws", item => $"{item.Seeds}");
        foreach (Measure measure in all.SelectMany(item => item.ComparedMeasures).DistinctBy(measure => measure.Name))
        {
            Add($"{measure.Name}_draw_low", item => Text(measure, item.PredictionInterval(measure)?.Low));
            Add($"{measure.Name}_draw_high", item => Text(measure, item.PredictionInterval(measure)?.High));
        }

        AlternativeProtocol? AlternativeOf(PublishedComparison item) =>
            agreement!.StatusOf(item) == AgreementStatus.MetByAlternative
                ? agreement.MatchingAlternative(item)
                : item.Alternative;
        Add("group", item => Agreement.TextOf(agreement!.StatusOf(item)));
        Add("reading", item => AlternativeOf(item)?.Text ?? "");
        Add("fitted", item => AlternativeOf(item) is { } alternative ? Flag(alternative.IsFitted) : "");

        IEnumerable<IEnumerable<string>> lines = all.Select(item => columns.Select(column => column.Text(item)));
        return Csv.Write(lines.Prepend(columns.Select(column => column.Name)));
    }

    /// <summary>Four decimals, and for a user's metric at least four significant digits.</summary>
    public static string Text(Measure measure, double? value) =>
        value is { } number ? (measure with { Decimals = 4 }).Format(number) : "";

    private static string Flag(bool value) => value ? "true" : "false";
}
