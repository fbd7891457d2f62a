using Reproduce.Experiments;
using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Reproduce.Reporting.Published;

/// <summary>Writes <c>comparison.csv</c>, and gets published numbers back out of it.</summary>
internal static class ComparisonFile
{
    public const string Name = "comparison.csv";

    private static readonly string[] CaseColumns = [Axes.Image, Axes.Source, "blur", "noise", "quantize"];

    public static string ToCsv(IReadOnlyList<Comparison> all)
    {
        Agreement? agreement = Agreement.Of(all);
        List<(string Name, Func<Comparison, string> Text)> columns = [("experiment", item => item.Experiment)];
        void Add(string name, Func<Comparison, string> text) => columns.Add((name, text));
        void AddMeasure(Measure measure)
        {
            Add($"published_{measure.Name}", item => Text(item.Theirs(measure)));
            Add(measure.Name, item => Text(item.Ours(measure)));
            Add($"{measure.Name}_difference", item => Text(item.Difference(measure)));
        }

        foreach (string axis in CaseColumns)
            Add(axis, item => item.Rows[0].Case[axis]!);
        Add("method", item => item.Rows[0].Method.Name);
        Add("label", item => item.Rows[0].Method.Label);
        Add("comparable", item => Flag(item.IsComparable));
        foreach (Measure measure in Measures.Standard)
            AddMeasure(measure);
        Add("published_psnr_excess", item => Text(item.PsnrExcess));
        Add("contradicts_own_re", item => Flag(item.ContradictsItself));
        Add("setting", item => item.Setting);
        Add("why_not_comparable", item => item.Obstacle ?? "");
        IEnumerable<Measure> further = all.SelectMany(item => item.Measures).Except(Measures.Standard);
        foreach (Measure measure in further.DistinctBy(measure => measure.Name))
            AddMeasure(measure);

        Add("impulses", item => item.Rows[0].Case["impulses"] ?? "");
        Add("draws", item => $"{item.Draws}");
        foreach (Measure measure in all.SelectMany(item => item.Measures).DistinctBy(measure => measure.Name))
        {
            Add($"{measure.Name}_draw_low", item => Text(item.RangeOfADraw(measure)?.Low));
            Add($"{measure.Name}_draw_high", item => Text(item.RangeOfADraw(measure)?.High));
        }

        OtherReading? ReadingOf(Comparison item) =>
            agreement!.AccountOf(item) == Account.OtherReading ? agreement.ReadingThatMeets(item) : item.Reading;
        Add("group", item => agreement!.AccountOf(item)?.Text() ?? "");
        Add("reading", item => ReadingOf(item)?.Text ?? "");
        Add("fitted", item => ReadingOf(item) is { } reading ? Flag(reading.IsFitted) : "");

        IEnumerable<IEnumerable<string>> lines = all.Select(item => columns.Select(column => column.Text(item)));
        return Csv.Write(lines.Prepend(columns.Select(column => column.Name)));
    }

    /// <summary>
    /// The published numbers that an experiment was compared with, or null. The first release kept no copy of them.
    /// </summary>
    public static PublishedText? Recover(RecordedExperiment experiment)
    {
        string path = Path.Combine(experiment.Root, Name);
        if (!File.Exists(path))
            return null;
        string[] measures = [.. Measures.Standard.Select(measure => measure.Name)];
        string[] published = [.. measures.Select(measure => $"published_{measure}")];
        string[] cell = [Axes.Image, "blur", "noise", "quantize"];
        string Joined(Line line, string[] columns) => Csv.Write([columns.Select(column => line[column])]);

        (string[] header, List<Line> lines) = Csv.Read(path);
        if (((string[])["experiment", "method", "label", .. cell, .. published]).Except(header).Any())
            return null;
        List<string> recovered = [];
        IEnumerable<Line> own = lines.Where(line => line["experiment"] == experiment.Name);
        foreach (IGrouping<string, Line> method in own.GroupBy(line => Joined(line, [.. cell, "method"])))
        {
            // A line that named the method was compared with all its labels.
            int labels = experiment.Set.Rows.Select(row => row.Method).Distinct()
                .Count(known => known.Name == method.First()["method"]);
            bool isShared = method.DistinctBy(line => Joined(line, published)).Count() == 1
                && method.DistinctBy(line => line["label"]).Count() == labels;
            string[] columns = [.. cell, isShared ? "method" : "label", .. published];
            recovered.AddRange(method.Select(line => Joined(line, columns)));
        }

        string text = Csv.Write([[.. cell, "method", .. measures]]) + string.Concat(recovered.Distinct());
        return recovered.Count == 0 ? null : new(text, IsRecovered: true);
    }

    private static string Text(double? value) => value is { } number ? NumberText.Fixed(number, 4) : "";

    private static string Flag(bool value) => value ? "true" : "false";
}
