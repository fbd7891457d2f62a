using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Tests;

/// <summary>
/// A path starts at the file that contains it. Each method here returns the file that its parameter names:
/// <c>base/w.npy</c> scores 20 dB, and <c>abl/w.npy</c> 40 dB.
/// </summary>
public sealed class DefinitionPathTests : IDisposable
{
    private const string Command = """command: [cp, "{weights}", "{output}"]""";
    private const string Function = "import numpy\ndef restore(observed, kernel, weights): return numpy.load(weights)";

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public DefinitionPathTests()
    {
        WriteResult("base/w.npy", error: 0.1);
        WriteResult("abl/w.npy", error: 0.01);
        folder.Write("base/m.py", Function);
        folder.Write("abl/m.py", Function);
        WriteParent(Command);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_input_is_made_again_from_the_parent_s_kernel_and_not_from_one_beside_the_child()
    {
        folder.Write("base/k.txt", "1 2 1");
        folder.Write("abl/k.txt", "1 1 1");
        folder.Write("base/base.yaml", "images: ../a.png\nblur: k.txt\nmethods: median\nfigures: []");
        folder.Write("abl/abl.yaml", "extends: ../base/base.yaml\nfigures: []");
        folder.Reproduce("run abl/abl.yaml").Expect(0);
        folder.Reproduce("export results --to restored").Expect(0);
        Assert.Single(folder.ReadCsv("restored/results.csv"));
    }

    [SkippableTheory]
    [InlineData(Command, "weights: w.npy")]
    [InlineData(Command, "weights: [w.npy]")]
    [InlineData(Command, "weights: {by: image, a: ./w.npy}")]
    [InlineData("python: m.py", "weights: w.npy")]
    public void A_child_s_file_is_used_hashed_and_verified(string program, string parameter)
    {
        if (program != Command)
            Requires.NumPy();
        WriteParent(program);
        Assert.Equal(40, RunChild(parameter).Psnr, 1e-9);
        folder.Reproduce("verify results").Expect(0);

        WriteResult("base/w.npy", error: 0.5);
        Assert.Equal((0, 1, 0), RunChild(parameter).Run.Counts);
        WriteResult("abl/w.npy", error: 0.001);
        folder.Reproduce("verify results").Expect(1);
        Assert.Equal(60, RunChild(parameter).Psnr, 1e-9);
    }

    [SkippableFact]
    public void A_child_that_names_other_code_keeps_its_parent_s_file_and_interpreter()
    {
        Requires.NumPy();
        folder.Write("base/start.sh", "exec python3 \"$@\"");
        folder.Write("abl/start.sh", "exit 1");
        WriteParent("python: m.py, interpreter: [sh, start.sh]");
        Assert.Equal(20, RunChild("python: m.py").Psnr, 1e-9);
    }

    [Fact]
    public void A_path_in_an_option_starts_at_the_working_folder()
    {
        WriteResult("w.npy", error: 0.001);
        folder.Reproduce("run base/base.yaml --set weights=w.npy").Expect(0);
        Assert.Equal(60, folder.Rows("results/base")[0].Number("psnr"), 1e-9);
        folder.Reproduce("verify results").Expect(0);
    }

    [Fact]
    public void A_path_leads_out_of_a_linked_folder()
    {
        Directory.CreateDirectory(folder.PathOf("elsewhere"));
        Directory.Move(folder.PathOf("base"), folder.PathOf("elsewhere/base"));
        Directory.CreateSymbolicLink(folder.PathOf("base"), folder.PathOf("elsewhere/base"));
        Assert.Equal(40, RunChild("weights: w.npy").Psnr, 1e-9);
    }

    [Fact]
    public void A_file_that_only_the_program_s_folder_has_is_used_with_a_notice()
    {
        File.Delete(folder.PathOf("abl/w.npy"));
        (ProgramResult run, double psnr) = RunChild("weights: w.npy");
        Assert.Equal(20, psnr, 1e-9);
        Assert.Contains("there is no 'w.npy' in this folder", run.Errors);
    }

    [Fact]
    public void A_dot_file_in_a_folder_is_a_dependency_but_the_files_of_tools_are_not()
    {
        WriteParent(Command + ", depends: settings");
        folder.Write("base/settings/deep/.env", "1");
        RunChild("weights: w.npy");
        foreach (string name in (string[])[".git/HEAD", ".DS_Store", ".ipynb_checkpoints/a", ".a.swp", "__pycache__/a"])
            folder.Write($"base/settings/{name}", "");
        Assert.Equal((0, 1, 0), RunChild("weights: w.npy").Run.Counts);
        folder.Write("base/settings/deep/.env", "2");
        Assert.Equal((1, 0, 0), RunChild("weights: w.npy").Run.Counts);
    }

    [Fact]
    public void The_hidden_files_of_a_run_are_no_dependency_of_the_folder_around_them()
    {
        WriteParent(Command + ", depends: ..");
        RunChild("weights: w.npy");
        folder.Write("results/.reproduce-lock", "");
        Assert.Equal((0, 1, 0), RunChild("weights: w.npy").Run.Counts);
    }

    [SkippableFact]
    public void Every_path_of_a_definition_may_start_at_the_home_folder()
    {
        Requires.NumPy();
        folder.Write("k.txt", "1 2 1");
        folder.Write("start.sh", "exec python3 \"$@\"");
        folder.Write("other/test.yaml", """
            extends: ~/base/base.yaml
            images: ~/a.png
            blur: ~/k*.txt
            figures: []
            methods:
              - {name: net, python: ~/abl/m.py, interpreter: [sh, ~/start.sh], depends: ~/abl, weights: ../abl/w.npy}
              - {name: copy, command: [cp, ~/abl/w.npy, "{output}"]}
            """);
        using TestProcess run = folder.StartReproduce("run other/test.yaml", ("HOME", folder.Root));
        run.Wait().Expect(0);
        Assert.Equal([20, 40, 40], folder.Rows().Select(row => Math.Round(row.Number("psnr"), 6)));
        Assert.Equal("~/k.txt", folder.Rows()[0]["blur"]);
    }

    private void WriteResult(string name, double error)
    {
        Image clean = ImageFile.Read(folder.PathOf("a.png"));
        ImageFile.Write(folder.PathOf(name), clean.Map(pixel => pixel + error));
    }

    private void WriteParent(string program) =>
        folder.Write(
            "base/base.yaml",
            $"images: ../a.png\nfigures: []\nmethods: {{name: m, {program}, weights: w.npy}}"
        );

    private (ProgramResult Run, double Psnr) RunChild(string keys)
    {
        folder.Write("abl/abl.yaml", $"extends: ../base/base.yaml\nfigures: []\nmethods: {{name: m, {keys}}}");
        ProgramResult run = folder.Reproduce("run abl/abl.yaml --json").Expect(0);
        return (run, folder.Rows("results/abl")[0].Number("psnr"));
    }
}
