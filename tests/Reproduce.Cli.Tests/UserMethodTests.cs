using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Tests;

/// <summary>Methods that are commands, and the starters that <c>new method</c> writes.</summary>
public sealed class UserMethodTests : IDisposable
{
    private readonly TempFolder folder = SmallExperiment.CreateFolder("it's a test ");

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Each_kind_of_failure_affects_only_its_cell_and_names_its_cause()
    {
        Requires.Program("sh");
        ImageFile.Write(folder.PathOf("small.npy"), TestImages.Noise(3, 4));
        ImageFile.Write(folder.PathOf("nan.npy"), TestImages.Noise(24, 32).Map(_ => double.NaN));
        ProgramResult run = folder.RunInChild(
            """
            images: a.png
            noise: 0.3
            methods:
              - itv
              - {name: crash, command: [sh, -c, "echo out of luck >&2; exit 3"]}
              - {name: hang, command: [sleep, 600], timeout: 0.3}
              - {name: mute, command: ["true"]}
              - {name: shape, command: [cp, small.npy, "{output}"]}
              - {name: nan, command: [cp, nan.npy, "{output}"]}
              - {name: absent, command: [no-such-program]}
            """,
            exitCode: 1
        );

        string[] causes =
        [
            "^$",
            "exit code 3.*out of luck",
            "time limit",
            "wrote no output",
            "wrong shape: 3 rows by 4",
            "is NaN",
            "could not be started",
        ];
        Assert.Equal((1, 0, 6), run.Counts);
        Assert.All(folder.Rows().Zip(causes), pair => Assert.Matches(pair.Second, pair.First["note"]));
        Assert.All(folder.Rows().Skip(1), row => Assert.Contains($"{row["method"]}: {row["note"]}", run.Errors));
        Assert.Equal(["ok", .. Enumerable.Repeat("failed", 6)], folder.Rows().Select(row => row["status"]));
        string log = Assert.Single(Directory.GetFiles(folder.PathOf("results", "test", "logs")));
        Assert.Contains("out of luck", File.ReadAllText(log));
    }

    [SkippableFact]
    [Trait("Length", "Long")]
    public void A_script_gets_its_arguments_verbatim_and_no_clean_image_and_its_files_are_in_the_key()
    {
        Requires.Program("sh");
        const string Yaml = SmallExperiment.Yaml + """
            methods:
              - itv
              - name: mine
                command: [sh, mine.sh, "{input}", "{output}", "{word}"]
                word: "a b; $HOME {input}"
                depends: [weights]
            """;
        folder.Write("mine.sh", "printf %s \"$3\" > word; ls \"$(dirname \"$1\")\" > given; cp \"$1\" \"$2\"");
        folder.Write("weights/w.txt", "1");
        folder.Run(Yaml, "--jobs 1");
        Assert.Equal(("a b; $HOME {input}", "input.npy\nkernel.npy\n"), (folder.Read("word"), folder.Read("given")));

        File.AppendAllText(folder.PathOf("mine.sh"), " # edited");
        Assert.Equal((2, 2, 0), folder.Run(Yaml).Counts);
        folder.Write("weights/w.txt", "2");
        Assert.Equal((2, 2, 0), folder.Run(Yaml).Counts);
    }

    [SkippableFact]
    public void A_script_that_changes_in_mid_run_stores_nothing()
    {
        Requires.Program("sh");
        folder.Write("mine.sh", "cp \"$1\" \"$2\"; echo '#' >> mine.sh\n");
        const string Yaml = "images: a.png\nmethods: [{name: mine, command: [sh, mine.sh, '{input}', '{output}']}]";
        Assert.Contains("changed during the run", folder.Run(Yaml, exitCode: 1).Errors);
        Assert.Empty(folder.StoreRecords());
    }

    [SkippableFact]
    public void A_command_with_quoted_paths_works_when_the_temporary_folder_has_an_apostrophe()
    {
        Requires.Program("sh");
        folder.Define("""
            images: a.png
            methods: [{name: mine, command: [sh, -c, "cp '{input}' '{output}'"]}]
            """);
        using TestProcess run = folder.StartReproduce("run test.yaml", ("TMPDIR", folder.Root));
        run.Wait().Expect(0);
    }

    [Fact]
    public void An_optimum_at_the_edge_is_flagged()
    {
        const string Methods = "methods: [{name: itv, mu: {tune: [30, 300]}}, {name: atv, mu: [30, 100, 300]}]";
        ProgramResult run = folder.Run(SmallExperiment.Yaml + Methods);
        Assert.Equal(
            ("30", "mu", "the best mu is at the edge of its range"),
            (folder.Rows()[0]["mu"], folder.Rows()[0]["tuned"], folder.Rows()[0]["note"])
        );
        Assert.Contains("The best mu of ATV is at the edge of its range in 2 of 2 cases", run.Errors);
        Assert.Contains("The best mu of ITV is at the edge", folder.Read("results/test/table.md"));
    }

    [SkippableFact]
    [Trait("Length", "Long")]
    public void The_Python_and_MATLAB_starters_join_Table_4_and_agree_with_each_other()
    {
        Requires.Program("octave-cli");
        Requires.NumPy();
        double PsnrOfStarter(string language, int cached)
        {
            folder.Reproduce($"new method {language} --language {language}").Expect(0);
            Assert.Equal((6 - cached, cached, 0), RunStarter(language).Counts);
            Assert.Contains("| mine (tuned) |", folder.Read("results/mine/table-4.md"));
            Assert.Equal(6, folder.ReadCsv("results/mine/ranking.csv").Count);
            return folder.Rows("results/mine")[^1].Number("psnr");
        }

        Assert.Equal(PsnrOfStarter("python", cached: 0), PsnrOfStarter("matlab", cached: 5), 1e-6);
    }

    [Fact]
    [Trait("Length", "Long")]
    public void The_C_sharp_starter_restores_and_an_edit_that_throws_fails_its_cell_alone()
    {
        folder.ReproduceInChild("new method csharp --language csharp").Expect(0);
        Assert.Contains("Build it first", RunStarter("csharp", exitCode: 2).Errors);
        Build();
        RunStarter("csharp");
        Dictionary<string, string> mine = folder.Rows("results/mine")[^1];
        Assert.InRange(mine.Number("psnr") - mine.Number("input_psnr"), 15, 60);

        const string Throw = "if (problem.Threads > 0) throw new InvalidOperationException(\"edited\");\n";
        folder.Write("csharp/MyMethod.cs", folder.Read("csharp/MyMethod.cs").Replace("return ", Throw + "return "));
        Build();
        ProgramResult run = RunStarter("csharp", exitCode: 1);
        Assert.Equal((0, 5, 1), run.Counts);
        Assert.Contains("threw InvalidOperationException: edited", run.Errors);
    }

    private void Build() => folder.Exec("dotnet", "build", "csharp/Mine.csproj", "--disable-build-servers").Expect(0);

    /// <summary>Uses a child process, since a process that has loaded a plug-in cannot load a rebuilt one.</summary>
    private ProgramResult RunStarter(string language, int exitCode = 0)
    {
        // Every starter's definition has the same name, and they share a store.
        const string Changes = "--set images=a.png --set noise=0.3 --set figures=[] --overwrite";
        return folder.ReproduceInChild($"run {language}/mine.yaml --json {Changes}").Expect(exitCode);
    }
}
