namespace Reproduce.Cli.Tests;

/// <summary>
/// Edits a project at random between runs. After each edit, the cached run must equal a run into an empty folder, or
/// name the edit in a notice.
/// </summary>
public sealed class RandomEditTests : IDisposable
{
    private const string Network = """
        import glob, os, sys
        HERE = os.path.dirname(os.path.abspath(__file__))
        sys.path.append(os.path.join(HERE, "lib"))
        import util, plugin, installed
        from kit import part
        try:
            from local_settings import VALUE as LOCAL
        except ImportError:
            LOCAL = 0
        def read(path):
            with open(os.path.expanduser(path)) as file:
                return float(file.read())
        BESIDE = read(os.path.join(HERE, "beside.txt"))
        def restore(observed, kernel, weights, home):
            import late
            values = [util.VALUE, plugin.VALUE, installed.VALUE, part.VALUE, late.VALUE, LOCAL, BESIDE, OWN]
            values += [read(weights), read(home), read(max(glob.glob("checkpoints/*.txt")))]
            values += [read("optional.txt") if os.path.exists("optional.txt") else 0]
            return observed + 1e-5 * sum(values)

        """;

    private const string Octave = """
        function x = filter_it(x, kernel)
          addpath('toolbox', '-end');
          x = x + 1e-5 * helper();
          if exist('octave_settings', 'file')
            x = x + 1e-5 * octave_settings();
          end
        end
        """;

    private const string Command = """
        import sys, numpy
        numpy.save(sys.argv[2], numpy.load(sys.argv[1]) + 1e-5 * float(open("data/.hidden").read()))
        """;

    private const string Metric = """
        import offset
        def bias(reference, restored):
            return restored.mean() + offset.VALUE + float(open("bias.txt").read())
        """;

    private const string Methods = """
        metrics: [psnr, {name: bias, python: "metric.py:bias"}]
        figures: []
        methods:
          - median
          - {name: net, python: code/net.py, weights: w.txt, home: ~/w.txt}
          - {name: octave, matlab: filter_it.m}
          - {name: program, command: [python3, program.py, "{input}", "{output}"], depends: data}

        """;

    private readonly TempFolder folder = new();
    private string project = "work/project";
    private string checkout = "checkout0";
    private int lastValue = 1;

    /// <summary>What the next run must do about an edit.</summary>
    private enum Effect
    {
        ChangesResults,
        SolvesNothing,
        IsNamed,
    }

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [Trait("Length", "Long")]
    public void A_cached_run_equals_a_cold_run_or_names_the_edit(int seed)
    {
        Requires.NumPy();
        Requires.Program("octave-cli");
        CreateProject();
        Run("results");

        (string Name, Effect Effect, Action Apply)[] edits = Edits();
        new Random(seed).Shuffle(edits);
        foreach ((string name, Effect effect, Action apply) in edits)
        {
            string before = Scores("results");
            apply();
            ProgramResult cached = Run("results");
            if (effect == Effect.IsNamed)
            {
                Assert.Matches($@"installed \d+ \(now {lastValue}\).*--recompute ""net""", cached.Errors);
                cached = Run("results --recompute net");
            }

            Assert.True(!cached.Errors.Contains("warning") && !cached.Errors.Contains("(now"), cached.Errors);
            Run("cold");
            Assert.True(Scores("cold") == Scores("results"), $"A stale result after this edit: {name}.");
            Directory.Delete(folder.PathOf(project, "cold"), recursive: true);
            if (effect == Effect.SolvesNothing)
                Assert.True(cached.Counts.Computed == 0, $"Cells were solved after this edit: {name}.");
            else
                Assert.True(before != Scores("results"), $"This edit tests nothing: {name}.");
        }
    }

    /// <summary>No edit hides the effect of another, in whatever order they come.</summary>
    private (string, Effect, Action)[] Edits() =>
    [
        ("the script", Effect.ChangesResults, () => Write("code/net.py", $"{Network}OWN = {++lastValue}")),
        ("a module that is imported during the call", Effect.ChangesResults, () => WriteModule("code/late.py")),
        ("a module that shadows another", Effect.ChangesResults, () => WriteModule("code/util.py")),
        ("a package that shadows a module", Effect.ChangesResults, () => WriteModule("code/kit/part/__init__.py")),
        ("a module whose import had failed", Effect.ChangesResults, () => WriteModule("local_settings.py")),
        ("another checkout on PYTHONPATH", Effect.ChangesResults, SwitchCheckout),
        ("an installed package", Effect.IsNamed, Install),
        ("a file beside the script", Effect.ChangesResults, () => WriteValue("code/beside.txt")),
        ("a file that a parameter names", Effect.ChangesResults, () => WriteValue("w.txt")),
        ("a file at home", Effect.ChangesResults, () => folder.Write("home/w.txt", $"{++lastValue}")),
        ("a later checkpoint", Effect.ChangesResults, () => WriteValue("checkpoints/2.txt")),
        ("an optional file", Effect.ChangesResults, () => WriteValue("optional.txt")),
        ("a dot-file under depends", Effect.ChangesResults, () => WriteValue("data/.hidden")),
        ("a function that shadows another", Effect.ChangesResults, () => WriteFunction("", "helper")),
        ("a function that had not existed", Effect.ChangesResults, () => WriteFunction("", "octave_settings")),
        ("the metric's module", Effect.ChangesResults, () => WriteModule("offset.py")),
        ("the metric's data", Effect.ChangesResults, () => WriteValue("bias.txt")),
        ("the image", Effect.ChangesResults, () => folder.WritePng($"{project}/a.png", TestImages.Scene(17, 21))),
        ("the kernel", Effect.ChangesResults, () => Write("kernel.txt", "1 3 1")),
        ("the parent", Effect.ChangesResults, () => Write("base/base.yaml", "noise: 0.4")),
        ("the folder's name and depth", Effect.SolvesNothing, MoveProject),
        ("files that nothing uses", Effect.SolvesNothing, AddUnusedFiles),
    ];

    private void CreateProject()
    {
        Write("test.yaml", $"extends: base/base.yaml\nimages: a.png\nblur: kernel.txt\n{Methods}");
        Write("base/base.yaml", "noise: 0.3");
        Write("kernel.txt", "1 2 1");
        Write("code/net.py", $"{Network}OWN = 0");
        Write("code/kit/__init__.py", "");
        Write("filter_it.m", Octave);
        Write("program.py", Command);
        Write("metric.py", Metric);
        Array.ForEach(["code/lib/util.py", "code/kit/part.py", "code/late.py", "offset.py"], WriteModule);
        Array.ForEach(["code/beside.txt", "w.txt", "checkpoints/1.txt", "data/.hidden", "bias.txt"], WriteValue);
        WriteFunction("toolbox/", "helper");
        folder.WritePng($"{project}/a.png", TestImages.Scene(16, 20));
        folder.Write("home/w.txt", "1");
        SwitchCheckout();
        Install();
    }

    /// <summary>The checkouts differ only in a submodule, and the earlier one stays as it was.</summary>
    private void SwitchCheckout()
    {
        checkout = $"checkout{++lastValue}";
        folder.Write($"{checkout}/plugin/__init__.py", "from .core import VALUE");
        folder.Write($"{checkout}/plugin/core.py", $"VALUE = {lastValue}");
    }

    private void Install() =>
        folder.Write("site-packages/installed.py", $"__version__ = '{++lastValue}'\nVALUE = {lastValue}");

    private void MoveProject()
    {
        Directory.Move(folder.PathOf(project), folder.PathOf("moved"));
        project = "moved";
    }

    private void AddUnusedFiles()
    {
        WriteModule("plot_results.py");
        WriteFunction("", "plot_results");
        WriteValue("checkpoints/notes.md");
    }

    private void Write(string name, string text) => folder.Write($"{project}/{name}", text);

    private void WriteValue(string name) => Write(name, $"{++lastValue}");

    private void WriteModule(string name) => Write(name, $"VALUE = {++lastValue}");

    private void WriteFunction(string place, string name) =>
        Write($"{place}{name}.m", $"function value = {name}()\n  value = {++lastValue};\nend");

    private ProgramResult Run(string output)
    {
        string path = $"{folder.PathOf(checkout)}{Path.PathSeparator}{folder.PathOf("site-packages")}";
        using TestProcess run = folder.StartReproduce(
            $"run {project}/test.yaml --json --out {project}/{output}",
            ("PYTHONPATH", path),
            ("HOME", folder.PathOf("home")),
            ("PYTHONDONTWRITEBYTECODE", "1")
        );
        return run.Wait().Expect(0);
    }

    private string Scores(string output) =>
        string.Join('\n', folder.Rows($"{project}/{output}/test").Select(row => $"{row["psnr"]} {row["bias"]}"));
}
