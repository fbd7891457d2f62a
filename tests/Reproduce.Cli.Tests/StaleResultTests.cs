using System.Numerics;
using System.Text.Json;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Tests;

/// <summary>A stored result is used only while its inputs are unchanged, and is then never solved again.</summary>
public sealed class StaleResultTests : IDisposable
{
    /// <summary>
    /// Logs the call, runs the script <c>during</c> if there is one, and returns the file that its third argument
    /// names, without any <c>--config=</c>.
    /// </summary>
    private const string Script = "echo >> calls.log; [ -e during ] && sh during; cp \"${3#--config=}\" \"$2\"";
    private const string YamlStart = "images: a.png\nnoise: 0.3\nmethods:\n";

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public StaleResultTests()
    {
        folder.Write("mine.sh", Script);
        WriteResult("out/w.npy", error: 0.1);
    }

    private int Calls => File.ReadLines(folder.PathOf("calls.log")).Count();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("--config=out/w.npy", "")]
    [InlineData("{file}", ", file: out/w.npy")]
    [InlineData("out/{stem}.npy", ", stem: w")]
    [Trait("Length", "Long")]
    public void A_file_that_a_command_names_in_any_way_is_part_of_its_key(string argument, string parameter)
    {
        string yaml = YamlStart + MethodEntry(argument, parameter);
        folder.Run(yaml);
        Assert.Equal(20, folder.FirstPsnr(), 1e-9);
        Assert.Equal((0, 1, 0), folder.Run(yaml).Counts);

        WriteResult("out/w.npy", error: 0.01);
        Assert.Equal((1, 0, 0), folder.Run(yaml).Counts);
        Assert.Equal(40, folder.FirstPsnr(), 1e-9);
    }

    [SkippableFact]
    public void A_file_that_is_edited_during_a_solve_and_put_back_stores_nothing_under_its_key()
    {
        // The script swaps in another file, reads it, and then restores the original with its modification time.
        WriteResult("other.npy", error: 0.01);
        folder.Write("mine.sh", """
            if [ -e swap ]; then cp -p "$3" kept; cp other.npy "$3"; fi
            cp "$3" "$2"
            if [ -e swap ]; then cp -p kept "$3"; fi
            """);
        folder.Write("swap", "");
        string yaml = YamlStart + MethodEntry("out/w.npy");
        Assert.Contains("w.npy changed during the run", folder.Run(yaml).Errors);

        File.Delete(folder.PathOf("swap"));
        Assert.Equal((1, 0, 0), folder.Run(yaml).Counts);
        Assert.Equal(20, folder.FirstPsnr(), 1e-9);
    }

    [SkippableFact]
    public void A_dependency_that_is_edited_during_a_solve_and_put_back_fails_the_cell()
    {
        folder.Write("weights", "1");
        folder.Write("during", "echo 2 > weights; printf 1 > weights");
        ProgramResult run = folder.Run(YamlStart + MethodEntry("out/w.npy", ", depends: weights"), exitCode: 1);
        Assert.Contains("weights changed during the run", run.Errors);
        Assert.Empty(folder.StoreRecords());
    }

    [SkippableFact]
    public void A_new_metric_or_figure_never_runs_a_program_again_but_recompute_does()
    {
        string yaml = YamlStart + MethodEntry("out/w.npy") + "\n  - itv\n";
        folder.Run(yaml);
        ProgramResult scored = folder.Run(yaml + "metrics: [snr0, isnr]\nfigures: [{name: p, kind: pictures}]");
        Assert.Equal(((0, 2, 0), 1, "0"), (scored.Counts, Calls, folder.Rows()[0]["snr0"]));

        Assert.Equal((1, 1, 0), folder.Run(yaml, "--recompute mine").Counts);
        Assert.Equal((1, 1, 0), folder.Run(yaml, "--recompute ITV").Counts);
        Assert.Equal(((0, 2, 0), 2), (folder.Run(yaml).Counts, Calls));
        Assert.Contains("Did you mean 'mine'?", folder.Run(yaml, "--recompute mien", exitCode: 2).Errors);
    }

    [SkippableFact]
    public void A_dry_run_counts_a_result_that_needs_only_a_new_score_as_cached()
    {
        string yaml = YamlStart + MethodEntry("out/w.npy") + "\n  - median\n";
        folder.Run(yaml);
        Requires.NumPy();
        folder.Write("metric.py", "def bias(reference, restored): return 1");
        yaml += """metrics: [{name: bias, python: "metric.py:bias"}]""";
        ProgramResult planned = folder.Run(yaml, "--dry-run");
        Assert.Equal((1, 1), (planned.Number("missing"), planned.Number("cached")));
        Assert.Equal((1, 1, 0), folder.Run(yaml).Counts);
    }

    [SkippableFact]
    public void Recompute_outdates_the_settings_that_its_own_run_does_not_visit()
    {
        string Yaml(string values) => YamlStart + MethodEntry("out/w.npy", $", w: {values}");
        folder.Run(Yaml("[1, 2]"));
        Assert.Equal((1, 0, 0), folder.Run(Yaml("1"), "--recompute mine").Counts);
        Assert.Equal((1, 1, 0), folder.Run(Yaml("[1, 2]")).Counts);
    }

    [SkippableTheory]
    [InlineData("mine")]
    [InlineData("renamed")]
    public void Recompute_outdates_the_results_of_other_versions_of_the_code(string laterLabel)
    {
        folder.Write("mine.sh", "cp \"$(cat unseen)\" \"$2\"");
        folder.Write("unseen", "out/w.npy");
        string yaml = YamlStart + MethodEntry("x");
        folder.Run(yaml);

        WriteResult("out/w.npy", error: 0.01);
        string script = folder.Read("mine.sh");
        folder.Write("mine.sh", $"echo debugging\n{script}");
        folder.Run(yaml, "--recompute mine");
        folder.Write("mine.sh", script);
        Assert.Equal((1, 0, 0), folder.Run(YamlStart + MethodEntry("x", $", label: {laterLabel}")).Counts);
        Assert.Equal(40, folder.FirstPsnr(), 1e-9);
    }

    [SkippableFact]
    public void Recompute_does_not_order_runs_by_their_names_or_clocks()
    {
        string Yaml(string values) => YamlStart + MethodEntry("out/w.npy", $", w: {values}");
        folder.Run(Yaml("[1, 2]"), "--run-name 2999");
        folder.Run(Yaml("1"), "--run-name 2026 --recompute mine");
        Assert.Equal((1, 1, 0), folder.Run(Yaml("[1, 2]"), "--run-name 1970").Counts);
        Assert.Equal((0, 2, 0), folder.Run(Yaml("[1, 2]")).Counts);
    }

    [SkippableFact]
    public void A_result_that_other_code_had_scaled_is_scaled_again_and_its_program_is_not_run()
    {
        Image clean = ImageFile.Read(folder.PathOf("a.png"));
        ImageFile.Write(folder.PathOf("out/w.npy"), clean.Map(pixel => 255 * (pixel + 0.1)));
        string yaml = "images: a.png\nmethods:\n" + MethodEntry("out/w.npy");
        folder.Run(yaml);

        // As a release would have stored it that took 510 for white.
        var store = new SolveStore(folder.PathOf("results"), Assert.Fail);
        string key = folder.Rows()[0]["key"];
        SolveRecord record = store.FindSolve(key)!;
        store.Save(key, record with
        {
            Pixels = PackedImage.Lossless(record.Pixels.Unpack().Map(pixel => pixel / 2)),
            Scores = record.Scores.ToDictionary(score => score.Key, _ => 6.0),
            Scale = record.Scale! with { Range = new(0, 510), Fingerprint = "earlier" },
        });

        Assert.Equal(((0, 1, 0), 1), (folder.Run(yaml).Counts, Calls));
        Assert.Equal(20, folder.FirstPsnr(), 1e-9);
    }

    [SkippableFact]
    public void An_interrupted_search_resumes_and_lists_every_trial()
    {
        string yaml = YamlStart + MethodEntry("out/w.npy", ", w: {tune: [1, 100]}").Replace("\"]", "\", \"{w}\"]");
        folder.Write("during", "[ $(wc -l < calls.log) = 3 ] && kill -9 $PPID");
        Assert.Contains("While tuning, at w=", folder.RunInChild(yaml, exitCode: 1).Errors);
        folder.RunInChild(yaml);

        List<Dictionary<string, string>> trials = folder.ReadCsv("results/test/tuning/trials.csv");
        Assert.Equal(trials.Count + 1, Calls);
        Assert.Equal($"{trials.Count}", folder.Rows()[0]["evaluations"]);
        Assert.Equal(folder.Rows()[0]["key"], trials.Single(trial => trial["chosen"] == "true")["key"]);

        folder.ReproduceInChild("store prune").Expect(0);
        Assert.Equal((0, 1, 0), folder.RunInChild(yaml).Counts);
    }

    [SkippableFact]
    public void A_cell_keeps_the_machine_that_solved_it_and_verify_allows_for_drift()
    {
        Skip.If(Vector<byte>.Count == 16, "This machine has no other vector width.");
        const string Yaml = SmallExperiment.Yaml + "methods: [{name: ogsatvlp, p: 0.3, mu: 200, tolerance: 0}, itv]";
        folder.Define(Yaml);
        using (TestProcess narrow = folder.StartReproduce("run test.yaml", ("DOTNET_EnableAVX2", "0")))
            narrow.Wait().Expect(0);
        Assert.Equal((0, 4, 0), folder.Run(Yaml).Counts);
        Assert.All(folder.Rows(), row => Assert.Equal("128", row["vector_bits"]));
        JsonElement machine = JsonElement.Parse(folder.Read("results/test/provenance.json")).GetProperty("machine");
        Assert.Equal(128, machine.GetProperty("vector_bits").GetInt32());

        ProgramResult lenient = folder.Reproduce("verify results --json --tolerance 1e-9 --drift 10").Expect(0);
        Assert.InRange(lenient.Number("drifted"), 1, 2);
        Assert.Contains("ogsatvlp", folder.Reproduce("verify results --tolerance 1e-9 --drift 0").Expect(1).Output);
    }

    private static string MethodEntry(string argument, string otherKeys = "")
    {
        Requires.Program("sh");
        return $$"""  - {name: mine, command: [sh, mine.sh, "{input}", "{output}", "{{argument}}"]{{otherKeys}}}""";
    }

    private void WriteResult(string name, double error)
    {
        Image clean = ImageFile.Read(folder.PathOf("a.png"));
        ImageFile.Write(folder.PathOf(name), clean.Map(pixel => pixel + error));
    }
}
