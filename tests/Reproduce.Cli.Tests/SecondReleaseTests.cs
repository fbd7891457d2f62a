namespace Reproduce.Cli.Tests;

/// <summary>
/// A project and its results as release 1.1.0 wrote them (<c>tests/stored/v2</c>). Its Python method, Python metric,
/// C# plug-in and command each append to a log whenever they run.
/// </summary>
public sealed class SecondReleaseTests : IDisposable
{
    private const string Study = "results/study";
    private const string Run = "run study.yaml --json";
    private readonly TempFolder folder = new();

    public SecondReleaseTests() => folder.CopyStored("v2");

    private string[] Logs =>
        [.. Directory.GetFiles(folder.Root, "*.log").Select(path => Path.GetFileName(path)).Order()];

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Report_writes_the_same_outputs_again_and_runs_no_user_code()
    {
        string rows = folder.Read($"{Study}/runs.csv");
        string[] outputs = ["study/table.csv", "study/ranking.csv", "study/history.csv"];
        string[] before = [.. outputs.Select(output => folder.Read($"results/{output}"))];
        Dictionary<string, string> verdict = Assert.Single(folder.ReadCsv("results/verdicts.csv"));
        foreach (string output in outputs.Concat(["verdicts.csv", "index.html", "study/history.png"]))
            File.Delete(folder.PathOf("results", output));

        ProgramResult report = folder.Reproduce("report results").Expect(0);
        report.RequireFont();

        Assert.Empty(Logs);
        Assert.DoesNotContain("was not", report.Errors);
        Assert.Equal(rows, folder.Read($"{Study}/runs.csv"));
        Assert.Equal(before, outputs.Select(output => folder.Read($"results/{output}")));
        Assert.Equal(verdict, Assert.Single(folder.ReadCsv("results/verdicts.csv")).Take(verdict.Count));
        Assert.Contains("history.png", folder.Read("results/index.html"));
    }

    [SkippableFact]
    public void Run_gives_the_same_numbers_and_calls_none_of_the_users_methods()
    {
        Requires.NumPy();
        List<Dictionary<string, string>> before = folder.Rows(Study);
        folder.Reproduce(Run).Expect(0);

        Assert.Equal((0, 0, 0), (Calls("method"), Calls("plug-in"), Calls("command")));
        List<Dictionary<string, string>> after = folder.Rows(Study);
        Assert.Equal(before.Count, after.Count);
        Assert.All(before.Zip(after), pair =>
        {
            string[] measures = ["psnr", "ssim", "re", "worst"];
            Assert.All(measures, column => Assert.Equal(pair.First.Number(column), pair.Second.Number(column), 1e-6));
            string[] settings = ["image", "label", "mu", "blend", "weight", "evaluations", "iterations"];
            Assert.All(settings, column => Assert.Equal(pair.First[column], pair.Second[column]));
        });
    }

    /// <summary>The four built-in cells are cached for as long as their code has a fingerprint alias.</summary>
    [Fact]
    public void Run_computes_nothing_and_runs_no_user_code_before_or_after_pruning()
    {
        Assert.Equal((0, 12, 0), folder.Reproduce(Run).Expect(0).Counts);
        folder.Reproduce("store prune").Expect(0);
        Assert.Equal((0, 12, 0), folder.Reproduce(Run).Expect(0).Counts);
        Assert.Empty(Logs);
    }

    [SkippableFact]
    public void Run_says_what_the_release_did_not_track_until_the_method_is_recomputed()
    {
        Requires.NumPy();
        Assert.Matches("(?s)the data that it opens.*whether it masks", folder.Reproduce(Run).Errors);
        ProgramResult again = folder.Reproduce($"{Run} --recompute smooth --recompute", "Tuned smooth").Expect(0);
        Assert.DoesNotContain("the data that it opens", again.Errors);
    }

    [Fact]
    public void Export_and_a_dry_run_run_no_user_code()
    {
        folder.Reproduce("export results --to restored").Expect(0);
        folder.Reproduce("run study.yaml --dry-run").Expect(0);
        Assert.Equal(12, folder.ReadCsv("restored/results.csv").Count);
        Assert.Empty(Logs);
    }

    /// <summary><c>verify</c> never uses the store, so it runs the user's code for every row that it checks.</summary>
    [SkippableFact]
    public void Verify_solves_each_row_once_and_misses_only_the_deleted_PDF()
    {
        Requires.NumPy();
        Assert.Equal(
            ["results/study/history.pdf is missing.", "Recomputed 12 of 12 rows: 1 differences beyond 0.01 dB."],
            folder.Reproduce("verify results").Expect(1).Output.TrimEnd().Split('\n')
        );
        Assert.Equal((4, 12, 2, 2), (Calls("method"), Calls("metric"), Calls("plug-in"), Calls("command")));
    }

    [SkippableFact]
    public void Verify_passes_once_report_has_drawn_the_PDF()
    {
        Requires.NumPy();
        folder.Reproduce("report results").Expect(0).RequireFont();
        Assert.Equal(12, folder.Reproduce("verify results --json").Expect(0).Number("checked"));
    }

    [SkippableFact]
    public void The_plug_in_solves_a_new_setting_without_being_rebuilt()
    {
        Requires.NumPy();
        folder.ReproduceInChild($"{Run} --set weight=5").Expect(0);

        Assert.Equal((0, 2, 0), (Calls("method"), Calls("plug-in"), Calls("command")));
        List<Dictionary<string, string>> rows = folder.Rows(Study).FindAll(row => row["method"] == "plugin");
        Assert.Equal(33.862089330564736, rows[0].Number("psnr"), 1e-6);
        Assert.Equal(29.968738244954753, rows[1].Number("psnr"), 1e-6);
        Assert.True(File.Exists(folder.PathOf("plugin-result.npy")));
    }

    [SkippableTheory]
    [InlineData("helper.py", "method")]
    [InlineData("metric.py", "metric")]
    [InlineData("copy.sh", "command")]
    public void An_edit_to_the_users_code_outdates_its_stored_results(string file, string caller)
    {
        Requires.NumPy();
        File.AppendAllText(folder.PathOf(file), "EDITED=1\n");
        folder.Reproduce(Run).Expect(0);
        Assert.NotEqual(0, Calls(caller));
        Assert.Equal(0, Calls("plug-in"));
    }

    private int Calls(string caller) =>
        Logs.SelectMany(log => File.ReadLines(folder.PathOf(log))).Count(line => line == $"{caller} called");
}
