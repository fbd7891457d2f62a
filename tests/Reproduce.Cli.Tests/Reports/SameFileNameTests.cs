namespace Reproduce.Cli.Tests.Reports;

/// <summary>Definitions of the same file name, and projects that are moved or copied.</summary>
public sealed class SameFileNameTests : IDisposable
{
    private const string Yaml = "images: a.png\nblur: kernel.txt\nnoise: 0.1\nmethods: median\nfigures: []\n";
    private const string Refusal = "has the results of another definition";

    private readonly TempFolder folder = new();

    public SameFileNameTests() => CreateProject("A");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("e.yaml", Yaml + "seeds: 2")]
    [InlineData("kernel.txt", "1 2 1\n2 4 2\n1 2 1")]
    public void Another_definition_of_the_same_name_stops_before_solving(string file, string text)
    {
        CreateProject("B");
        folder.Write($"B/{file}", text);
        Run("A");
        string rows = folder.Read("results/e/runs.csv");

        Assert.Matches($"{Refusal}, A.e.yaml.*--overwrite", Run("B", exitCode: 2).Errors);
        Assert.Contains(Refusal, Run("B", "--dry-run").Errors);
        Assert.Single(folder.StoreRecords());
        folder.Reproduce("store prune").Expect(0);
        Assert.Equal((0, 1, 0), Run("A").Counts);
        Assert.Equal(rows, folder.Read("results/e/runs.csv"));

        Run("B", "--overwrite");
        Assert.NotEqual(rows, folder.Read("results/e/runs.csv"));
        Run("B");
    }

    [Theory]
    [InlineData("A/results", "moved/deep/results")]
    [InlineData("results", "results")]
    public void A_project_can_be_edited_moved_and_edited_again(string before, string after)
    {
        Run("A", $"--out {before}");
        Run("A", $"--out {before} --set noise=0.2");
        folder.Write("A/e.yaml", Yaml + "seeds: 2");
        Assert.DoesNotContain("came from", Run("A", $"--out {before}").Errors);

        Directory.CreateDirectory(folder.PathOf("moved"));
        Directory.Move(folder.PathOf("A"), folder.PathOf("moved/deep"));
        ProgramResult moved = Run("moved/deep", $"--out {after}");
        Assert.Equal((0, 1, 0), moved.Counts);
        Assert.DoesNotContain("came from", moved.Errors);

        Directory.Move(folder.PathOf("moved/deep"), folder.PathOf("A"));
        folder.Write("A/e.yaml", Yaml + "seeds: 3");
        Assert.Equal(before == after, Run("A", $"--out {before}").Errors.Contains("which is gone"));
    }

    [Fact]
    public void A_copy_of_a_project_takes_over_the_copy_of_its_results_wherever_that_is()
    {
        Run("A");
        CreateProject("B");
        foreach (string file in Directory.GetFiles(folder.PathOf("results"), "*", SearchOption.AllDirectories))
            File.Copy(file, folder.Write("copy" + file[folder.PathOf("results").Length..], ""), overwrite: true);
        Assert.Equal((0, 1, 0), Run("B", "--out copy").Counts);
        Run("B", "--out copy --set noise=0.2");
    }

    [Fact]
    public void The_results_of_a_deleted_definition_are_not_taken_over_by_an_unrelated_one()
    {
        Run("A");
        Directory.Delete(folder.PathOf("A"), recursive: true);
        CreateProject("B");
        folder.WritePng("B/a.png", TestImages.Scene(20, 21));
        Assert.Contains(Refusal, Run("B", exitCode: 2).Errors);
    }

    [SkippableFact]
    public void Projects_that_link_to_one_folder_of_results_are_told_apart()
    {
        Skip.If(OperatingSystem.IsWindows(), "Symbolic links need a privilege.");
        CreateProject("B");
        Directory.CreateDirectory(folder.PathOf("scratch/shared"));
        Directory.CreateSymbolicLink(folder.PathOf("A/results"), folder.PathOf("scratch/shared"));
        Directory.CreateSymbolicLink(folder.PathOf("B/results"), folder.PathOf("scratch/shared"));
        Run("A", "--out A/results");
        Assert.Contains(Refusal, Run("B", "--out B/results --set noise=0.2", exitCode: 2).Errors);
        Assert.DoesNotContain("came from", Run("A", "--out scratch/shared --set noise=0.2").Errors);
    }

    [SkippableFact]
    public void An_earlier_release_s_results_behind_a_link_belong_to_their_definition()
    {
        Skip.If(OperatingSystem.IsWindows(), "Symbolic links need a privilege.");
        Run("A", "--out A/results");

        // Earlier releases wrote no list, and recorded the definition's path as if the link were a folder.
        Directory.Delete(folder.PathOf("A/results/e/.reproduce"), recursive: true);
        Directory.Move(folder.PathOf("A/results"), folder.PathOf("scratch"));
        Directory.CreateSymbolicLink(folder.PathOf("A/results"), folder.PathOf("scratch"));
        Assert.DoesNotContain("came from", Run("A", "--out A/results --set methods=amf").Errors);
    }

    [Fact]
    public void Names_that_differ_in_case_never_replace_each_other()
    {
        folder.Write("A/other/E.yaml", "extends: ../e.yaml\nseeds: 2\nfigures: []");
        Run("A");
        bool ignoresCase = Directory.Exists(folder.PathOf("results/E"));
        folder.Reproduce("run A/other/E.yaml").Expect(ignoresCase ? 2 : 0);
        Assert.Equal("1", folder.Rows("results/e")[0]["seed"]);
    }

    [Fact]
    public void A_copy_of_a_report_does_not_replace_the_copy_of_another_definition()
    {
        CreateProject("B");
        Run("A", "--out A/results");
        Run("B", "--out B/results --set noise=0.2");
        folder.Reproduce("report A/results --out public").Expect(0);
        folder.Reproduce("report A/results --out public").Expect(0);
        Assert.Contains(Refusal, folder.Reproduce("report B/results --out public").Expect(2).Errors);
        Assert.Equal("0.1", folder.Rows("public/e")[0]["noise"]);
    }

    private void CreateProject(string name)
    {
        folder.Write($"{name}/e.yaml", Yaml);
        folder.Write($"{name}/kernel.txt", "1 1 1\n1 1 1\n1 1 1");
        folder.WritePng($"{name}/a.png", TestImages.Scene(20, 20));
    }

    private ProgramResult Run(string project, string options = "", int exitCode = 0) =>
        folder.Reproduce($"run {project}/e.yaml --json {options}".Trim()).Expect(exitCode);
}
