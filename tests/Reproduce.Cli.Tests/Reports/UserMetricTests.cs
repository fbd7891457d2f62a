using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Reproduce.Cli.Tests.Reports;

/// <summary>A user's metric may have any scale.</summary>
public sealed class UserMetricTests : IDisposable
{
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("1e-4")]
    [InlineData("1e-200")]
    [InlineData("1e200")]
    public void It_keeps_its_significant_digits_in_tables_rankings_and_verdicts(string scale)
    {
        Requires.NumPy();
        folder.Write("m.py", $"def error(x, y):\n    return {scale} * float(((x - y) ** 2).mean())");
        folder.Run(SmallExperiment.Yaml + """
            seeds: [1, 2, 3]
            metrics: [{name: error, python: "m.py:error", better: lower}]
            methods: [degraded, median]
            baseline: degraded
            tables: [{name: t, rows: [method], mean_over: image}, {name: fixed, rows: [method], decimals: {error: 2}}]
            claims: [{text: t, kind: beats, method: median, against: degraded, value: error}]
            """);
        double Mean(string method) =>
            folder.Rows().Where(row => row["method"] == method).Average(row => row.Number("error"));
        Line table = folder.ReadCsv("results/test/t.csv")[1];
        Assert.Equal(1, table.Number("error") / Mean("median"), 1e-5);
        Assert.InRange(table.Number("error ci95") / Mean("median"), 1e-3, 10);
        double lead = folder.ReadCsv("results/test/ranking.csv")[0].Number("lead");
        Assert.Equal(1, lead / (Mean("degraded") - Mean("median")), 1e-5);

        const string Digits = @"[1-9]\.\d{3}e-?\d+";
        const string Cell = $"{Digits} ± {Digits}";
        Assert.Matches($@"\| {Cell} \|\n.*\| \*\*{Cell}\*\* \|", folder.Read("results/test/t.md"));
        Assert.Matches(@"\d\.\d\d ± \d+\.\d\d\b", folder.Read("results/test/fixed.md"));
        Line verdict = folder.ReadCsv("results/verdicts.csv")[0];
        Assert.Equal("holds", verdict["verdict"]);
        Assert.Matches($"-{Cell} in error", verdict["decided_by"]);
    }
}
