using Reproduce.Experiments.Ownership;
using Reproduce.Imaging.IO;

namespace Reproduce.Cli.Tests.Reports;

/// <summary>The user's own files, and edited outputs, in the folders that commands write to.</summary>
public sealed class UserFileTests : IDisposable
{
    private const string Yaml = SmallExperiment.Yaml + "methods: [median, amf]\n";
    private const string Claim = "claims: [{text: AMF wins, kind: beats, method: amf, against: median}]\n";
    private const string Mine = """{"mine": true}""";
    private const string Refusal = "reproduce did not write this";

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("index.html")]
    [InlineData("report.json")]
    [InlineData("verdicts.md")]
    [InlineData("test/runs.csv")]
    [InlineData("test/provenance.json")]
    [InlineData("test/table.tex")]
    [InlineData("test/ranking.csv")]
    [InlineData("test/look.pdf")]
    public void A_file_of_the_users_stops_a_run_before_anything_is_solved(string file)
    {
        folder.Write($"results/{file}", Mine);
        ProgramResult run = folder.Run(Yaml + Claim + "figures: [{name: look, kind: pictures}]", exitCode: 2);
        Assert.Matches($"{Path.GetFileName(file)}: {Refusal}.*--overwrite", run.Errors);
        Assert.Equal(Mine, folder.Read($"results/{file}"));
        Assert.Single(Directory.GetFiles(folder.PathOf("results"), "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Overwrite_replaces_only_the_files_that_are_in_the_way()
    {
        string[] others = ["verdicts.md", "test/notes.tex", "store/mine.list"];
        foreach (string file in others.Append("index.html"))
            folder.Write($"results/{file}", Mine);
        folder.Define(Yaml);
        Engine.Run(new(folder.PathOf("test.yaml")) { Output = folder.PathOf("results"), Overwrite = true });
        Assert.StartsWith("<!doctype html>", folder.Read("results/index.html"));

        folder.Run(Yaml, "--set noise=0.1");
        folder.Reproduce("report results --shareable").Expect(0);
        folder.Reproduce("store prune --all").Expect(0);
        Assert.All(others, file => Assert.Equal(Mine, folder.Read($"results/{file}")));
    }

    [SkippableFact]
    public void A_file_in_the_way_of_a_default_curve_stays_and_the_other_outputs_are_written()
    {
        folder.Write("results/test/curve-noise.svg", Mine);
        folder.Write("test.yaml", "images: a.png\nnoise: [0.1, 0.2]\nmethods: median");
        ProgramResult run = folder.Reproduce("run test.yaml --json");
        run.RequireFont();
        Assert.Contains($"curve-noise.svg: {Refusal}", run.Expect(1).Errors);
        Assert.Equal(1, run.Number("failed_outputs"));
        Assert.Equal(1, folder.Reproduce("report results --json").Expect(1).Number("failed_outputs"));
        Assert.Equal(Mine, folder.Read("results/test/curve-noise.svg"));
        Assert.True(File.Exists(folder.PathOf("results/test/pictures.png")));
    }

    [SkippableFact]
    public void The_points_of_a_figure_do_not_replace_the_default_table()
    {
        folder.Define("images: a.png\nnoise: 0.1\nmethods: itv\nfigures: [{name: table, kind: convergence}]");
        ProgramResult run = folder.Reproduce("run test.yaml");
        run.RequireFont();
        Assert.Contains("table.csv: two outputs have this name", run.Expect(1).Errors);
        Assert.Equal("a", Assert.Single(folder.ReadCsv("results/test/table.csv"))["image"]);
    }

    [Theory]
    [InlineData("report results --out site", "site/index.html")]
    [InlineData("report results --out site", "site/test/table.md")]
    [InlineData("export results --to site", "site/results.csv")]
    [InlineData("export test.yaml --to site", "site/cases.csv")]
    public void Report_and_export_replace_a_file_of_the_users_only_when_asked(string command, string file)
    {
        folder.Run(Yaml);
        folder.Write(file, Mine);
        Assert.Contains(Refusal, folder.Reproduce(command).Expect(2).Errors);
        Assert.Equal(Mine, folder.Read(file));
        Assert.Single(Directory.GetFiles(folder.PathOf("site"), "*", SearchOption.AllDirectories));

        folder.Reproduce($"{command} --overwrite").Expect(0);
        Assert.NotEqual(Mine, folder.Read(file));
        folder.Reproduce(command).Expect(0);
        File.Delete(folder.PathOf("site", WrittenFiles.ListName));
        Assert.DoesNotContain("edited", folder.Reproduce(command).Expect(0).Errors);
    }

    [Fact]
    public void New_renews_its_own_schema_but_not_the_users()
    {
        folder.Reproduce("new one").Expect(0);
        folder.Reproduce("new two").Expect(0);
        folder.Write("definition.schema.json", Mine);
        Assert.Contains(Refusal, folder.Reproduce("new three").Expect(2).Errors);
        Assert.Equal(Mine, folder.Read("definition.schema.json"));
    }

    [Fact]
    public void An_edited_output_is_kept_under_another_name_each_time()
    {
        folder.Run(Yaml);
        string table = folder.Read("results/test/table.tex");
        folder.Write("results/test/table.tex", "first");
        Assert.Contains("is now table.edited.tex", folder.Reproduce("report results").Expect(0).Errors);
        Assert.Equal(table, folder.Read("results/test/table.tex"));

        folder.Write("results/test/table.tex", "second");
        folder.Run(Yaml, "--set noise=0.1");
        Assert.Equal("first", folder.Read("results/test/table.edited.tex"));
        Assert.Equal("second", folder.Read("results/test/table.edited-2.tex"));
        folder.Reproduce("verify results").Expect(0);
    }

    [Fact]
    public void The_line_endings_of_a_checkout_on_Windows_are_no_edit()
    {
        folder.Run(Yaml);
        foreach (string file in (string[])["results/test/table.tex", "results/test/runs.csv", "results/index.html"])
            folder.Write(file, folder.Read(file).ReplaceLineEndings("\r\n"));
        Assert.DoesNotContain("edited", folder.Run(Yaml, "--set noise=0.1").Errors);
    }

    [Fact]
    public void The_same_edit_after_every_run_leaves_one_copy()
    {
        for (int round = 0; round < 3; round++)
        {
            folder.Run(Yaml);
            folder.Write("results/test/table.tex", "edit");
        }

        Assert.Single(Directory.GetFiles(folder.PathOf("results/test"), "*edited*"));
    }

    [Theory]
    [InlineData("noise=0.1", 0)]
    [InlineData("noise=0.2", 2)]
    public void A_clone_that_has_only_some_tables_is_not_refused_and_loses_nothing(string setting, int copies)
    {
        folder.Run(Yaml, "--set noise=0.1");
        foreach (string file in (string[])["test/table.tex", "test/table.md"])
            folder.Write($"clone/{file}", folder.Read($"results/{file}"));
        folder.WritePng("clone/test/mine.png", TestImages.Scene(20, 20));

        ProgramResult run = folder.Run(Yaml, $"--out clone --set {setting}");
        Assert.Equal(copies, Directory.GetFiles(folder.PathOf("clone/test"), "*edited*").Length);
        Assert.Equal(copies > 0, run.Errors.Contains("edited"));
        Assert.Single(Globs.Expand(folder.PathOf("clone/**/*.png")));
    }

    [Fact]
    public void Exported_images_are_known_without_the_list_but_the_users_results_for_them_are_not_ours()
    {
        folder.Define(Yaml);
        folder.Reproduce("export test.yaml --to theirs --set noise=0.2").Expect(0);
        folder.Reproduce("export test.yaml --to job --set noise=0.1").Expect(0);
        foreach (string file in Directory.GetFiles(folder.PathOf("theirs/inputs")))
            File.Copy(file, folder.PathOf("job/inputs", Path.GetFileName(file)));
        folder.Reproduce("export test.yaml --to job --set noise=0.2").Expect(0);

        File.Delete(folder.PathOf("job", WrittenFiles.ListName));
        string mine = folder.Write($"job/restored/{folder.ReadCsv("job/cases.csv")[0]["id"]}.npy", "");
        Assert.Equal([Path.GetFullPath(mine)], Globs.Expand(folder.PathOf("**/restored/*")));
    }

    [Theory]
    [InlineData("test/provenance.json report.json")]
    [InlineData("test/provenance.json report.json test/.reproduce/files.txt .reproduce/files.txt")]
    public void Deleted_records_do_not_lock_the_user_out(string files)
    {
        folder.Run(Yaml + Claim);
        foreach (string file in files.Split(' '))
            File.Delete(folder.PathOf("results", file));
        Assert.DoesNotContain("edited", folder.Run(Yaml + Claim, "--set noise=0.1").Errors);
        folder.Reproduce("verify results").Expect(0);
    }

    [Fact]
    public void A_file_is_known_as_ours_if_its_writer_was_stopped_just_after_writing_it()
    {
        static void WriteAndStop(string path)
        {
            File.WriteAllText(path, "a table");
            throw new OperationCanceledException();
        }

        var writer = new FolderWriter(folder.PathOf("results/test"), overwrite: false, _ => { });
        Assert.Throws<OperationCanceledException>(() => writer.Write("table.tex", WriteAndStop));
        Assert.DoesNotContain("edited", folder.Run(Yaml).Errors);
    }

    [SkippableFact]
    public void A_run_that_is_interrupted_in_its_report_leaves_no_figure_of_other_rows_and_can_be_resumed()
    {
        const string Figure = "figures: [{name: look, kind: pictures}]";
        folder.Run(Yaml + Figure).RequireFont();
        folder.Write("results/test/table.tex", "edited");
        using var interruption = new CancellationTokenSource();
        var options = new RunOptions(folder.PathOf("test.yaml"))
        {
            Output = folder.PathOf("results"),
            Set = ["noise=0.1"],

            // This notice comes while the tables are written, before the figures.
            OnNotice = notice =>
            {
                if (notice.Contains("table.edited.tex"))
                    interruption.Cancel();
            },
        };
        Assert.Throws<OperationCanceledException>(() => Engine.Run(options, interruption.Token));
        Assert.Equal("0.1", folder.Rows()[0]["noise"]);
        Assert.False(File.Exists(folder.PathOf("results/test/look.png")));
        Assert.DoesNotContain("edited", folder.Run(Yaml + Figure).Errors);
        folder.Reproduce("verify results").Expect(0);
    }

    [SkippableFact]
    public void Export_keeps_apart_different_results_that_have_one_key()
    {
        Requires.Program("sh");
        const string Method = "methods: [{name: m, command: [sh, -c, 'cp $(cat which) $0', '{output}']}]";
        foreach (string noise in (string[])["0.1", "0.2"])
        {
            folder.Reproduce($"degrade a.png --blur none --noise {noise} --output {noise}.npy").Expect(0);
            folder.Write("which", $"{noise}.npy");
            folder.Run("images: a.png\nnoise: 0.3\n" + Method, $"--out all/{noise}");
        }

        folder.Reproduce("export all --to out").Expect(0);
        List<Dictionary<string, string>> lines = folder.ReadCsv("out/results.csv");
        Assert.Equal(lines[0]["key"], lines[1]["key"]);
        Assert.NotEqual(lines[0]["restored"], lines[1]["restored"]);
    }
}
