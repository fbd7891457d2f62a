namespace Reproduce.Cli.Tests;

/// <summary>Methods and metrics that are functions in Python, through the command line.</summary>
public sealed class PythonFunctionTests : IDisposable
{
    /// <summary>A line of Python that logs each import of its file.</summary>
    private const string LogLoad = "open('loads.log', 'a').write('x')\n";
    private readonly TempFolder folder = SmallExperiment.CreateFolder("it's a test ");

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void A_network_is_loaded_once_and_not_at_all_when_its_results_are_stored()
    {
        WritePython("net.py", LogLoad + """
            import time
            time.sleep(2)
            def restore(observed, kernel):
                print('called')
                return observed
            """);
        const string Methods = "methods: [{name: net, python: net.py, workers: 1}]";
        const string Yaml = SmallExperiment.Yaml + "seeds: {from: 1, to: 6}\n" + Methods;
        Assert.Equal((12, 0, 0), folder.Run(Yaml, "--jobs 4").Counts);
        Assert.Equal((0, 12, 0), folder.Run(Yaml).Counts);
        Assert.Equal("x", folder.Read("loads.log"));
        Assert.All(folder.Rows(), row => Assert.Equal("", row["iterations"]));
        Assert.EndsWith("called\n", folder.Read($"results/test/logs/{folder.Rows()[0]["key"][..16]}.txt"));
    }

    [SkippableFact]
    public void Imported_modules_and_files_named_by_parameters_are_in_the_cache_key()
    {
        WritePython("net.py", """
            def restore(observed, kernel, weights):
                import helper
                return observed * helper.GAIN * float(open(weights).read())
            """);
        const string Yaml = "images: a.png\nmethods: [{name: net, python: net.py, weights: w.txt}]";
        (int Computed, string Re) RunWith(string gain, string weight)
        {
            folder.Write("helper.py", $"GAIN = {gain}");
            folder.Write("w.txt", weight);
            return (folder.Run(Yaml).Counts.Computed, $"{folder.Rows()[0].Number("re"):F2}");
        }

        Assert.Equal((1, "0.10"), RunWith("0.9", "1"));
        Assert.Equal((1, "0.20"), RunWith("0.8", "1"));
        Assert.Equal((1, "0.60"), RunWith("0.8", "0.5"));
        Assert.Equal((0, "0.10"), RunWith("0.9", "1"));
    }

    [SkippableTheory]
    [InlineData("import no_such_module", "", "(?s)Traceback.*No module named 'no_such_module'")]
    [InlineData("def restore(observed, kernel, weight=1): pass", ", wieght: 2", "no parameter 'wieght'.*'weight'")]
    [InlineData("def restore(observed, kernel, lam=1, size=3): pass", ", lambda: 2", "'lambda'.*from: lam, size")]
    [InlineData("def restore(observed, kernel, weight): pass", "", "needs the parameter 'weight'")]
    public void A_function_that_cannot_be_called_stops_the_run_at_the_start(string source, string more, string error)
    {
        WritePython("net.py", LogLoad + source);
        string yaml = $"{SmallExperiment.Yaml}methods: [itv, {{name: net, python: net.py{more}}}]";
        Assert.Matches(error, folder.Run(yaml, exitCode: 2).Errors);
        Assert.Equal("x", folder.Read("loads.log"));
        Assert.Empty(folder.StoreRecords());
    }

    [SkippableFact]
    public void A_misspelt_parameter_that_only_kwargs_accepts_gets_a_suggestion()
    {
        WritePython("net.py", "def restore(observed, kernel, weight=1, **others): return observed");
        string errors = folder.Run("images: a.png\nmethods: [{name: net, python: net.py, wieght: 2, depth: 3}]").Errors;
        Assert.Matches("'wieght' goes into .* Did you mean 'weight'", errors);
        Assert.DoesNotContain("depth", errors);
    }

    [SkippableFact]
    public void An_error_a_crash_and_a_hang_each_fail_their_own_cell()
    {
        WritePython("net.py", """
            import os, time
            def restore(observed, kernel, behaviour):
                if behaviour == 'error': raise ValueError('no good')
                if behaviour == 'crash': os._exit(3)
                if behaviour == 'hang': time.sleep(600)
                return observed
            """);
        const string Entry =
            "{name: net, python: net.py, behaviour: [error, crash, hang, fine], workers: 1, timeout: 3}";
        Assert.Equal((1, 0, 3), folder.RunInChild($"images: a.png\nmethods: [{Entry}]", exitCode: 1).Counts);
        Assert.Equal(["failed", "failed", "failed", "ok"], folder.Rows().Select(row => row["status"]));
        Assert.Contains("ValueError: no good (net.py, line 3)", folder.Rows()[0]["note"]);
    }

    [SkippableFact]
    public void Parameters_keep_their_types_and_tables_disclose_given_settings()
    {
        WritePython("net.py", """
            def other(observed, kernel, **parameters):
                print(sorted(parameters.items()), file=open('given.log', 'a'))
                return observed + 0.01 * abs(parameters['n'] - 7)
            """);
        folder.Run("""
            images: a.png
            noise: 30%
            methods:
              - {name: net, python: "net.py:other", given: [noise], a: 3, b: 3.0, c: "3", d: true, n: {tune: [1, 20]}}
            """);
        const string Start = "[('a', 3), ('b', 3.0), ('c', '3'), ('d', True), ('n', ";
        Assert.All(File.ReadLines(folder.PathOf("given.log")), line =>
            Assert.Matches(@"^\d+\), \('noise', 0\.3\)\]$", line.Replace(Start, ""))
        );
        Assert.Equal("noise", folder.Rows()[0]["told"]);
        Assert.Matches("(told|given).*noise", folder.Read("results/test/table.md"));
        Assert.Matches("(told|given).*noise", folder.Read("results/test/table.tex"));
    }

    [SkippableFact]
    [Trait("Length", "Long")]
    public void A_metric_can_be_tuned_for_and_editing_it_does_not_run_the_method_again()
    {
        WritePython("net.py", LogLoad + "def restore(observed, kernel, shift): return observed + shift");
        const string Yaml = """
            images: a.png
            metrics: [psnr, {name: bias, python: "scores.py:bias", better: lower}]
            methods: [{name: net, python: net.py, shift: SHIFT, workers: 1}, degraded]
            """;
        folder.Write("scores.py", "def bias(reference, restored): return (restored - reference).mean()");
        folder.Run(Yaml.Replace("SHIFT", "0.1"));
        Assert.Equal(0.1, folder.Rows()[0].Number("bias"), 1e-12);

        folder.Write("scores.py", "def bias(reference, restored): return abs((restored - reference).mean() - 0.03)");
        folder.Run(Yaml.Replace("SHIFT", "0.1"));
        Assert.Equal(0.07, folder.Rows()[0].Number("bias"), 1e-12);
        Assert.Equal("x", folder.Read("loads.log"));

        folder.Run(Yaml.Replace("SHIFT", "{tune: [0.001, 0.2], for: bias, evaluations: 12}"));
        Assert.Equal(0.03, folder.Rows()[0].Number("shift"), 0.003);
        folder.Reproduce("verify results").Expect(0);
    }

    [SkippableFact]
    public void Reported_iterates_and_objectives_become_curves()
    {
        WritePython("net.py", """
            def restore(observed, kernel, report):
                for step in (1, 2, 3):
                    report(observed + 10.0 ** -step, objective=1 / step)
                return observed + 0.001
            """);
        const string Figures = "[{name: p, kind: convergence, y: psnr}, {name: o, kind: convergence, y: objective}]";
        folder.Run($"images: a.png\nmethods: [{{name: net, python: net.py}}]\nfigures: {Figures}").RequireFont();
        Assert.Equal("3", folder.Rows()[0]["iterations"]);
        Assert.Equal([20, 40, 60], folder.ReadCsv("results/test/p.csv").Select(point => point.Number("psnr")));
        Assert.Equal(0.5, folder.ReadCsv("results/test/o.csv")[1].Number("objective"));
    }

    [SkippableFact]
    public void A_function_runs_under_Slurm_and_is_not_loaded_where_the_job_is_submitted()
    {
        Requires.Slurm();
        folder.Write("helper.py", "GAIN = 0.9");
        WritePython("net.py", """
            import os, helper
            os.environ['SLURM_JOB_ID']
            def restore(observed, kernel, w): return observed * helper.GAIN * w
            """);
        const string Yaml = SmallExperiment.Yaml + "methods: [{name: net, python: net.py, w: {tune: [0.5, 1.5]}}]";
        Assert.Equal((2, 0, 0), folder.RunInChild(Yaml, "--executor slurm --shards 2").Counts);
        Assert.Equal((0, 2, 0), folder.RunInChild(Yaml).Counts);
        Assert.Equal((2, 0, 0), folder.RunInChild(Yaml, "--executor slurm --shards 2 --recompute net").Counts);
    }

    [SkippableFact]
    public void Under_Slurm_a_function_may_find_modules_that_the_submitter_cannot()
    {
        Requires.Slurm();
        folder.Write("node/helper.py", "GAIN = 0.9");
        WritePython("net.py", "import helper\ndef restore(observed, kernel): return observed * helper.GAIN");
        folder.Define(SmallExperiment.Yaml + "methods: [{name: net, python: net.py}]");
        foreach (int computed in (int[])[2, 0])
        {
            const string Run = "run test.yaml --json --executor slurm --shards 1";
            using TestProcess run = folder.StartReproduce(Run, ("SBATCH_EXPORT", "ALL,PYTHONPATH=node"));
            Assert.Equal((computed, 2 - computed, 0), run.Wait().Expect(0).Counts);
        }
    }

    private void WritePython(string name, string source)
    {
        Requires.NumPy();
        folder.Write(name, source);
    }
}
