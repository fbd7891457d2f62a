using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Solving;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Formats.Bitmaps;
using Reproduce.Imaging.IO;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;

namespace Reproduce.Experiments.Tests;

/// <summary>Changes each ingredient of a result in turn. Only the solves that depend on it run again.</summary>
public sealed class KeyTests : IDisposable
{
    private const string All = "a/itv a/atv a/mine b/itv b/atv b/mine";
    private const string Yaml = """
        images: [a.png, b.png]
        blur: kernel.txt
        noise: 0.3
        methods:
          - {name: itv, mu: 0.1, max_iterations: 3}
          - {name: atv, max_iterations: 3}
          - {name: mine, command: [sh, mine.sh, "{input}", "{output}", "--net={net}.bin"], net: one, depends: lib}
        """;

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public KeyTests()
    {
        folder.Write("kernel.txt", "1 2 1");
        folder.Write("mine.sh", "cp \"$1\" \"$2\"");
        foreach (string file in (string[])["one.bin", "two.bin", "lib/part", "notes.txt"])
            folder.Write(file, file);
    }

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("blur=mean:3", All)]
    [InlineData("assumed_blur=mean:3", All)]
    [InlineData("noise=0.31", All)]
    [InlineData("impulses=random", All)]
    [InlineData("impulses=mixed", All)]
    [InlineData("gaussian_noise=1/255", All)]
    [InlineData("stripes=0.01", All)]
    [InlineData("quantize=no", All)]
    [InlineData("boundary=open", All)]
    [InlineData("boundary=replicate", All)]
    [InlineData("seeds=2", All)]
    [InlineData("range=10:200", All)]
    [InlineData("gamma=1", "a/itv a/atv b/itv b/atv")]
    [InlineData("itv.mu={by: image, a: 0.1, b: 0.2}", "b/itv")]
    [InlineData("net=two", "a/mine b/mine")]
    [InlineData("mine.exchange=mat", "a/mine b/mine")]
    [InlineData("itv.mu=1e-1", "")]
    [InlineData("beta1=5", "")]
    [InlineData("mine.label=Other", "")]
    [InlineData("mine.timeout=5", "")]
    [InlineData("metrics=[snr, isnr]", "")]
    [InlineData("conditions=[{name: Named}]", "")]
    [InlineData("stripes=0", "")]
    public void A_changed_key_solves_what_depends_on_it(string change, string expected)
    {
        Assert.Equal(All, Solve());
        Assert.Equal(expected, Solve(change));
    }

    [SkippableTheory]
    [InlineData("kernel.txt", "1 3 1", All)]
    [InlineData("kernel.txt", "2 4 2", "")]
    [InlineData("mine.sh", "cp -- \"$1\" \"$2\"", "a/mine b/mine")]
    [InlineData("one.bin", "edited", "a/mine b/mine")]
    [InlineData("lib/part", "edited", "a/mine b/mine")]
    [InlineData("lib/new", "added", "a/mine b/mine")]
    [InlineData("two.bin", "edited", "")]
    [InlineData("notes.txt", "edited", "")]
    public void A_changed_file_solves_what_depends_on_it(string file, string text, string expected)
    {
        Solve();
        folder.Write(file, text);
        Assert.Equal(expected, Solve());
    }

    [SkippableFact]
    public void A_changed_pixel_solves_its_image_and_another_format_nothing()
    {
        Solve();
        Image image = ImageFile.Read(folder.PathOf("b.png"));
        ImageFile.Write(folder.PathOf("b.npy"), image);
        Assert.Equal("", Solve($"images=[{folder.PathOf("b.npy")}]"));
        Files.Write(folder.PathOf("b.png"),
            ImageSharpCodec.WriteDisplayPng(image.Map(pixel => pixel == image[0, 0] ? 1 : pixel)));
        Assert.Equal("b/itv b/atv b/mine", Solve());
    }

    [SkippableFact]
    public void A_changed_solver_solves_its_own_cells()
    {
        Solve();
        var edited = new BuiltInMethod
        {
            Name = "itv",
            Title = "ITV",
            Summary = "The same name and parameters, with other code.",
            Method = BuiltInMethods.Get("tgv"),
            RelativeCost = 1,
        };
        Cell Edit(Cell cell)
        {
            if (cell.Method.Name != "itv")
                return cell;
            MethodEntry entry = cell.Method with { Adapter = new BuiltInAdapter(edited) };
            return new(cell.Input, entry, new Dictionary<string, ParameterValue>(), cell.Search, cell.Metrics);
        }

        Assert.Equal("a/itv b/itv", Solve(Edit));
    }

    [Fact]
    public void Every_alias_is_for_the_code_as_it_is_now()
    {
        IEnumerable<string> current = BuiltInMethods.All
            .Select(method => new BuiltInAdapter(method).Fingerprint)
            .Append(CodeFingerprint.Of(typeof(Measures)))
            .Select(fingerprint => fingerprint[..FingerprintAliases.PrefixLength]);
        string outdated = string.Join(", ", FingerprintAliases.All.Keys.Except(current));
        Assert.True(outdated == "", $"The code has changed. Delete these from FingerprintAliases: {outdated}");
    }

    [SkippableFact]
    public void A_changed_measure_scores_a_programs_results_again_and_never_runs_it()
    {
        Solve();
        Cell Edit(Cell cell) =>
            new(cell.Input, cell.Method, cell.Parameters, null, [cell.Metrics[0] with { CodeHash = "edited" }]);
        Assert.Equal("a/itv a/atv b/itv b/atv", Solve(Edit));
        Assert.Equal("", Solve(Edit));
    }

    [SkippableFact]
    public void Two_clean_images_with_one_observation_share_a_solve_but_not_its_scores()
    {
        Skip.IfNot(File.Exists("/bin/sh"));
        Image image = ImageFile.Read(folder.PathOf("a.png"));
        ImageFile.Write(folder.PathOf("near.npy"), image.Map(pixel => pixel + 0.001));
        ImageFile.Write(folder.PathOf("nearer.npy"), image.Map(pixel => pixel + 0.0001));
        string[] plain = [$"images=[{folder.PathOf("near*.npy")}]", "blur=none", "noise=0"];

        var own = Run(cell => cell, plain).Where(done => done.Cell.Method.Name == "mine");
        CellResult[] mine = [.. own.Select(done => done.Result)];
        Assert.Equal(mine[0].Key, mine[1].Key);
        Assert.Equal([60, 80], mine.Select(result => Math.Round(result.Scores["psnr"], 6)));
    }

    [SkippableFact]
    public void A_search_and_a_sweep_share_their_solves()
    {
        var trials = Run(cell => cell, "itv.mu={tune: [1, 100]}")[0].Result.Trials;
        string tried = string.Join(", ", trials.Select(trial => trial[0].Parameters["mu"].Text));
        Assert.InRange(trials.Count, 4, 8);
        Assert.Equal("", Solve($"itv.mu=[{tried}]", $"images={folder.PathOf("a.png")}"));
        Assert.Equal("", Solve("itv.mu={tune: [1, 100], evaluations: 4}"));
    }

    [Fact]
    public void Shards_hold_every_cell_once_and_are_balanced()
    {
        Experiment experiment =
            folder.Plan(SmallExperiment.Yaml + "methods: [itv, ogsatvlp]", "seeds={from: 1, to: 625}");
        List<Cell>[] shards = Shards.Split(experiment.Cells, 7);
        double[] loads = [.. shards.Select(shard => shard.Sum(cell => cell.Cost))];
        IEnumerable<string> keys = shards.SelectMany(shard => shard).Select(cell => cell.Key);
        Assert.Equal(experiment.Keys(), keys.Order(StringComparer.Ordinal));
        Assert.InRange(loads.Max() / loads.Min(), 1, 1.01);
        Assert.Equal(shards[3], Shards.Split(experiment.Cells.Reverse(), 7)[3]);
    }

    private string Solve(params string[] changes) => Solve(cell => cell, changes);

    /// <summary>The cells for which a method ran.</summary>
    private string Solve(Func<Cell, Cell> edit, params string[] changes)
    {
        IEnumerable<Cell> solved = Run(edit, changes).Where(done => done.WasSolved).Select(done => done.Cell);
        return string.Join(' ', solved.Select(cell => $"{cell.Input.Image.Name}/{cell.Method.Name}"));
    }

    private List<(Cell Cell, CellResult Result, bool WasSolved)> Run(Func<Cell, Cell> edit, params string[] changes)
    {
        Skip.IfNot(File.Exists("/bin/sh"));
        using var userCode = new UserCode();
        string run = RecomputePolicy.NewRunName();
        Experiment experiment = folder.PlanFile(folder.Write("test.yaml", Yaml), null, userCode, changes);
        List<Cell> cells = [.. experiment.Cells.Select(edit)];
        var policy = new RecomputePolicy(run, Labels: new HashSet<string>());
        var runner = new Runner(cells, new(folder.PathOf("out"), Assert.Fail), userCode.Files, policy);
        runner.LookUp(threads: 1, default);
        var executor = new LocalExecutor(jobs: 2, Assert.Fail);
        runner.Compute(executor, cell => Assert.Null(runner.ResultOf(cell).Error), default);
        return cells.ConvertAll(cell => (cell, runner.ResultOf(cell), runner.ResultOf(cell).WasSolvedIn(run)));
    }
}
