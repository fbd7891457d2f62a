using Reproduce.Experiments.ResultFolders;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Reporting.Writing;

namespace Reproduce.Cli.Tests.Reports;

/// <summary>An unexpected exception in one output.</summary>
public sealed class OutputFailureTests : IDisposable
{
    private const string Yaml = """
        images: a.png
        noise: [0.1, 0.2]
        methods: median
        figures: [{name: look, kind: pictures}, {name: trend, kind: curves, x: noise}]
        """;

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void The_other_outputs_are_written_and_the_trace_is_logged_until_the_fault_is_gone()
    {
        folder.Run(Yaml).RequireFont();
        File.Delete(folder.PathOf("results/test/look.png"));
        string[] others = ["index.html", "test/table.tex", "test/trend.png"];
        Array.ForEach(others, file => File.Delete(folder.PathOf("results", file)));

        Report report = ReportWithImagesThatThrow(new InvalidOperationException("Not meant to happen."), []);
        Assert.StartsWith("test/look was not written", report.Failures[0]);
        Assert.Matches("(?s)Not meant to happen.*   at Reproduce", folder.Read("results/report-errors.log"));
        Assert.All(others, file => Assert.True(File.Exists(folder.PathOf("results", file))));
        Assert.Contains("test/look was not written", folder.Read("results/index.html"));

        Assert.Equal(0, folder.Reproduce("report results --json").Expect(0).Number("failed_outputs"));
        Assert.False(File.Exists(folder.PathOf("results/report-errors.log")));
    }

    [SkippableFact]
    public void A_platform_without_Skia_gets_a_notice_and_no_failure()
    {
        folder.Run(Yaml).RequireFont();
        File.Delete(folder.PathOf("results/test/look.png"));
        List<string> notices = [];
        var error = new TypeInitializationException("SkiaSharp.SKTypeface", new DllNotFoundException());
        Assert.Empty(ReportWithImagesThatThrow(error, notices).Failures);
        Assert.Contains(notices, notice => notice.Contains("Skia's native library does not load"));
    }

    [SkippableFact]
    public void A_curve_of_the_largest_numbers_is_drawn_or_fails_with_a_trace()
    {
        Requires.NumPy();
        folder.Write("huge.py", """
            def huge(reference, restored):
                return 1.7e308 if reference.shape[0] == 24 else -1.7e308
            """);
        folder.Define("""
            images: [a.png, b.png]
            noise: [0.1, 0.2]
            methods: median
            metrics: [{name: huge, python: huge.py}]
            figures: [{name: trend, kind: curves, x: noise, series: image}, {name: look, kind: pictures}]
            """);
        ProgramResult run = folder.Reproduce("run test.yaml --json");
        run.RequireFont();
        bool isDrawn = File.Exists(folder.PathOf("results/test/trend.png"));
        Assert.Equal(isDrawn ? 0 : 1, run.Expect(isDrawn ? 0 : 1).Number("failed_outputs"));
        Assert.Equal(!isDrawn, File.Exists(folder.PathOf("results/report-errors.log")));
        Assert.All(["look.png", "table.tex"], file => Assert.True(File.Exists(folder.PathOf("results/test", file))));
    }

    private Report ReportWithImagesThatThrow(Exception error, List<string> notices)
    {
        string root = folder.PathOf("results");
        var request = new ReportRequest(root, root, null, _ => new ThrowingImages(error), notices.Add, []);
        return Report.Write(request with { IsRebuild = true }, default);
    }

    private sealed class ThrowingImages(Exception error) : IResultImages
    {
        public Image Clean(Row row) => throw error;

        public Image Blurred(Row row) => throw error;

        public Image Observed(Row row) => throw error;

        public Image Restored(Row row) => throw error;

        public IReadOnlyList<HistoryPoint> History(Row row) => throw error;
    }
}
