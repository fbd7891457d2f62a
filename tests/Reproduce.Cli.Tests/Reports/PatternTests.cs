using Reproduce.Imaging.IO;

namespace Reproduce.Cli.Tests.Reports;

/// <summary>File patterns do not take the tool's own outputs for inputs.</summary>
public sealed class PatternTests : IDisposable
{
    private const string Pictures = "noise: 0.3\nmethods: median\nfigures: [{name: look, kind: pictures}]\n";

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("**/*.png", "results", 3)]
    [InlineData("**/*.png", ".", 3)]
    [InlineData("test/*.png", ".", 1)]
    [InlineData("test/**/*.png", "test", 1)]
    public void A_second_run_has_the_same_images_even_if_the_results_are_among_them(string images, string to, int count)
    {
        folder.WritePng("test/c.png", TestImages.Scene(20, 20));
        string yaml = $"images: '{images}'\n{Pictures}";
        folder.Run(yaml, $"--out {to}").RequireFont();
        folder.Reproduce("export test.yaml --to given --format png").Expect(0);
        folder.Reproduce($"export {to}/test --to full --format png").Expect(0);
        Assert.Equal((0, count, 0), folder.Run(yaml, $"--out {to}").Counts);
    }

    [SkippableFact]
    public void A_pattern_that_starts_in_an_output_folder_gets_its_files()
    {
        folder.Run("images: a.png\n" + Pictures).RequireFont();
        folder.Reproduce("export results --to full").Expect(0);
        Assert.Equal(["look.png"], Names("results/test/*.png"));
        Assert.Equal(3, Names("results/**/*.png").Count);
        Assert.Single(Names("results/store/**/*.cell"));
        Assert.Equal(4, Names("full/**/*.npy").Count);
        Assert.Single(Names("full/restored/*"));
        Assert.Empty(Names("**/*.npy"));
    }

    [Fact]
    public void A_pattern_that_starts_in_an_output_folder_says_so_if_it_gets_only_the_users_files()
    {
        folder.Run(SmallExperiment.Yaml + "methods: median");
        folder.Write("results/test/mine.csv", "1");
        List<string> notices = [];
        Assert.Single(Globs.Expand(folder.PathOf("**/*.csv"), notices.Add));
        Assert.Empty(notices);
        Assert.Single(Globs.Expand(folder.PathOf("results/test/*.csv"), notices.Add));
        Assert.EndsWith("such as runs.csv.", Assert.Single(notices));
    }

    [SkippableFact]
    public void A_folder_of_frames_and_outputs_gets_a_notice_only_about_outputs_that_look_like_frames()
    {
        const string Yaml = "images: test\n" + Pictures;
        folder.WritePng("test/c.png", TestImages.Scene(20, 20));
        ProgramResult first = folder.Run(Yaml, "--out .");
        first.RequireFont();
        Assert.DoesNotContain("your own files", first.Errors);
        Assert.Contains("not reproduce's, such as look.png", folder.Run(Yaml, "--out .").Errors);
    }

    [Fact]
    public void The_store_of_a_run_that_wrote_no_report_is_skipped()
    {
        folder.Run(SmallExperiment.Yaml + "methods: median", "--shard 1/1");
        folder.Write("results/slurm/20260101-120000-abcdef/job.sh", "");
        folder.Write("store/v1/weights.bin", "");
        Assert.Equal(["a.png", "b.png", "weights.bin", "test.yaml"], Names("**"));
    }

    [SkippableFact]
    public void A_method_that_depends_on_the_whole_project_stays_cached()
    {
        Requires.Program("cp");
        string yaml = SmallExperiment.Yaml + "methods: [{name: m, command: [cp, '{input}', '{output}'], depends: .}]";
        folder.Run(yaml);
        folder.Run(yaml, "--out .");
        Assert.Equal((0, 2, 0), folder.Run(yaml).Counts);
    }

    [Theory]
    [InlineData("v1/whole", false)]
    [InlineData("v1/whole", true)]
    [InlineData("v2", false)]
    [InlineData("v2", true)]
    public void The_results_of_earlier_releases_are_skipped(string fixture, bool lacksProvenance)
    {
        folder.CopyStored(fixture);
        if (lacksProvenance)
            File.Delete(folder.PathOf("results/study/provenance.json"));
        List<string> files = Globs.Expand(folder.PathOf("**"));
        Assert.Contains(folder.PathOf("study.yaml"), files);
        Assert.DoesNotContain(files, file => file.StartsWith(folder.PathOf("results"), StringComparison.Ordinal));
    }

    private List<string> Names(string pattern) =>
        Globs.Expand(folder.PathOf(pattern)).ConvertAll(file => Path.GetFileName(file));
}
