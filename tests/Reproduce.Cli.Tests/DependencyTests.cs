using System.Text.Json;

namespace Reproduce.Cli.Tests;

/// <summary>What a function opens and imports is in its key, and its packages are in the provenance.</summary>
public sealed class DependencyTests : IDisposable
{
    private const string Yaml = "images: a.png\nmethods: [{name: net, python: net.py, workers: 1}]";

    private readonly TempFolder folder = SmallExperiment.CreateFolder("a [test] ");

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("float(open('data/w.txt').read())")]
    [InlineData("np.loadtxt(pathlib.Path(__file__).parent / 'data/w.txt')")]
    [InlineData("eval(pathlib.Path('data/w.txt').read_text())")]
    public void A_file_that_the_function_opens_is_in_its_key(string error)
    {
        WriteNetwork(error);
        folder.Write("data/w.txt", "0.1");
        Assert.Equal((1, 20), Run());
        Assert.Equal((0, 20), Run());
        folder.Write("data/w.txt", "0.01");
        Assert.Equal((1, 40), Run());
        folder.Write("data/w.txt", "0.1");
        Assert.Equal((0, 20), Run());
    }

    [SkippableTheory]
    [InlineData("len(os.listdir('data'))")]
    [InlineData("len(glob.glob('data/[0-9].txt'))")]
    [InlineData("len(list(pathlib.Path('data').iterdir()))")]
    [InlineData("len(list(pathlib.Path('.').rglob('data/?.txt')))")]
    [InlineData("len(next(os.walk('data'))[2])")]
    [InlineData("1 + os.path.isfile('data/2.txt')")]
    [InlineData("1 + pathlib.Path('data/2.txt').exists()")]
    [InlineData("1 + os.path.isdir('more')")]
    [InlineData("(os.makedirs('more', exist_ok=True), 1 + os.path.exists('more/2.txt'))[1]")]
    [InlineData("sum(name == '2.txt' for _, _, names in os.walk('.') for name in names) // 2 + 1")]
    public void A_file_that_the_function_only_looks_for_is_in_its_key(string count)
    {
        WriteNetwork($"0.1 ** ({count})");
        folder.Write("data/1.txt", "");
        Assert.Equal((1, 20), Run());
        Assert.Equal((0, 20), Run());
        folder.Write("data/2.txt", "");
        folder.Write("more/2.txt", "");
        folder.Run(Yaml, "--out new");
        Assert.Equal(1, folder.Reproduce("compare results new --json").Number("flagged"));
        Assert.Equal((1, 40), Run());
    }

    [SkippableFact]
    public void A_link_that_the_function_resolves_is_in_its_key()
    {
        Skip.If(OperatingSystem.IsWindows());
        WriteNetwork("float(pathlib.Path('latest').resolve().read_text())");
        foreach ((string error, int psnr) in new[] { ("0.1", 20), ("0.01", 40) })
        {
            File.Delete(folder.PathOf("latest"));
            File.CreateSymbolicLink(folder.PathOf("latest"), folder.Write($"{error}.txt", error));
            Assert.Equal((1, psnr), Run());
        }
    }

    [SkippableFact]
    public void A_temporary_file_beside_the_function_does_not_hide_its_modules()
    {
        WriteNetwork("helper.ERROR", "import tempfile, helper\nscratch = tempfile.NamedTemporaryFile(dir='.')");
        folder.Write("helper.py", "ERROR = 0.1");
        Assert.Equal((1, 20), Run());
        folder.Write("helper.py", "ERROR = 0.01");
        Assert.Equal((1, 40), Run());
    }

    [SkippableFact]
    public void A_file_that_is_saved_while_the_function_is_loading_is_not_taken_for_its_output()
    {
        WriteNetwork("ERROR", """
            import time
            open('loading', 'w').close()
            while not os.path.lexists('w.txt'): time.sleep(0.01)
            ERROR = float(open('w.txt').read())
            """);
        folder.Define(Yaml);
        using TestProcess run = folder.StartReproduce("run test.yaml");
        TestProcess.WaitUntil(() => File.Exists(folder.PathOf("loading")));
        File.Move(folder.Write("saved", "0.1"), folder.PathOf("w.txt"));
        Assert.Contains("w.txt changed during the run", run.Wait().Expect(0).Errors);
        folder.Write("w.txt", "0.01");
        Assert.Equal((1, 40), Run());
    }

    [SkippableFact]
    public void An_editable_installation_that_leads_to_another_checkout_is_solved_again()
    {
        WriteNetwork("checkout.ERROR", "import checkout");
        string version = "import sys; print('%d.%d' % sys.version_info[:2], end='')";
        string packages = $"base/lib/python{folder.Exec("python3", "-c", version).Output}/site-packages";
        folder.Define(Yaml);
        foreach ((string error, int psnr) in new[] { ("0.1", 20), ("0.01", 40) })
        {
            string module = folder.Write($"{error}/checkout.py", $"ERROR = {error}");
            folder.Write($"{packages}/checkout.pth", Path.GetDirectoryName(module)!);
            Assert.Equal((1, 0, 0), RunWithVariable("run test.yaml --json", "PYTHONUSERBASE", "base").Counts);
            Assert.Equal(psnr, folder.FirstPsnr(), 1e-9);
        }
    }

    [SkippableFact]
    public void Files_that_the_function_makes_itself_are_not_in_its_key()
    {
        // The module in a random temporary folder is as PyTorch makes it.
        WriteNetwork("0.1", """
            import subprocess, sys, tempfile
            generated = tempfile.mkdtemp()
            sys.path.append(generated)
            pathlib.Path(generated, '_remote_module.py').write_text(f'NAME = {generated!r}')
            import _remote_module
            __import__('shutil').rmtree(generated)
            count = len(open('count.txt').read())
            open('count.txt', 'w').write('x' * (count + 1))
            subprocess.run('date +%N > native.txt', shell=True)
            open('native.txt').read()
            open(f"debug/{len(os.listdir('debug'))}", 'w').close()
            """);
        folder.Write("count.txt", "");
        folder.Write("debug/0", "");
        Assert.Equal((1, 20), Run());
        Assert.Equal((0, 20), Run());
        Assert.Equal(["../../net.py"], Method().GetProperty("files").EnumerateObject().Select(file => file.Name));
    }

    [SkippableTheory]
    [InlineData("float(open('data/w.txt').read())", "data/w.txt")]
    [InlineData("0.1 * len(glob.glob('data/*'))", "data/new.txt")]
    [InlineData("__import__('helper').ERROR", "helper.py")]
    public void A_result_is_not_kept_if_what_it_used_changes_during_the_call(string error, string changed)
    {
        WriteNetwork($"({error}, os.system('sh during'))[0]", "import sys; sys.path.append('lib')");
        folder.Write("data/w.txt", "0.1");
        folder.Write("lib/helper.py", "ERROR = 0.1");
        folder.Write("during", $"echo {(changed == "helper.py" ? "ERROR=" : "")}0.2 > {changed}");
        Assert.Contains($"{Path.GetFileName(changed)} changed during the run", folder.Run(Yaml).Errors);

        folder.Write("during", "");
        Assert.Equal((1, 14), Run());
    }

    [SkippableTheory]
    [InlineData("os.makedirs('debug', exist_ok=True)")]
    [InlineData("os.path.isdir('debug') or os.makedirs('debug', exist_ok=True)")]
    public void Workers_may_share_a_folder_for_their_output(string make)
    {
        Requires.NumPy();
        folder.Write("net.py", $$"""
            import os, time
            def restore(observed, kernel, n):
                open(f'ready{n}', 'w').close()
                while not os.path.lexists('ready2' if n == 1 else 'debug/1'):
                    time.sleep(0.01)
                {{make}}
                open(f'debug/{n}', 'w').close()
                return observed
            """);
        string yaml = Yaml.Replace("workers: 1", "n: [1, 2]");
        Assert.DoesNotContain("not kept", folder.Run(yaml, "--jobs 2").Errors);
        Assert.Equal((0, 2, 0), folder.Run(yaml).Counts);
    }

    [SkippableFact]
    public void A_module_that_is_edited_and_reloaded_fails_the_cell_even_if_it_is_put_back()
    {
        WriteNetwork("helper.ERROR", """
            import importlib, helper
            os.system('mv helper.py kept; echo ERROR = 0.2 > helper.py')
            importlib.reload(helper)
            os.system('mv kept helper.py')
            """);
        folder.Write("helper.py", "ERROR = 0.1");
        Assert.Contains("helper.py changed during the run", folder.Run(Yaml, exitCode: 1).Errors);
    }

    [SkippableFact]
    public void Editing_the_file_of_one_setting_keeps_the_results_of_the_others()
    {
        Requires.NumPy();
        folder.Write("net.py", "def restore(observed, kernel, weights): return observed + float(open(weights).read())");
        folder.Write("a.txt", "0.1");
        folder.Write("b.txt", "0.2");
        string yaml = Yaml.Replace("workers: 1", "workers: 1, weights: [a.txt, b.txt]");
        folder.Run(yaml, "--jobs 1");
        folder.Write("a.txt", "0.3");
        Assert.Equal((1, 1, 0), folder.Run(yaml).Counts);
    }

    [SkippableFact]
    public void A_command_depends_on_a_file_in_the_home_folder()
    {
        Requires.Program("sh");
        const string Entry = """{name: c, command: [sh, c.sh, "{input}", "{output}", "{w}"], w: ~/w}""";
        folder.Write("c.sh", """[ -f "$3" ] && cp "$1" "$2" """);
        folder.Define($"images: a.png\nmethods: [{Entry}]");
        int RunWith(string weights)
        {
            folder.Write("home/w", weights);
            return RunWithVariable("run test.yaml --json", "HOME", "home").Counts.Computed;
        }

        Assert.Equal([1, 0, 1], ((string[])["1", "1", "2"]).Select(RunWith));
    }

    [SkippableFact]
    public void Run_verify_and_compare_name_an_upgraded_package_and_one_that_has_been_installed()
    {
        WriteNetwork("0.1", "import net_core\ntry: import fast\nexcept ImportError: pass");
        folder.Define(Yaml);
        folder.Write("site-packages/net_core/__init__.py", "");
        folder.Write("site-packages/deep_nets-1.0.dist-info/RECORD", "net_core/__init__.py,,");
        ProgramResult Reproduce(string arguments) => RunWithVariable(arguments, "PYTHONPATH", "site-packages");
        Reproduce("run test.yaml");
        string[] packages = [.. Method().GetProperty("packages").EnumerateArray().Select(each => each.GetString()!)];
        Assert.Equal(["Python", "deep_nets", "fast", "numpy"], packages.Select(package => package.Split(' ')[0]));
        Assert.DoesNotContain("(now", Reproduce("run test.yaml").Errors);

        string installed = folder.PathOf("site-packages/deep_nets-");
        Directory.Move(installed + "1.0.dist-info", installed + "2.0.dist-info");
        folder.Write("site-packages/fast.py", "__version__ = '3'");
        const string Changes = "deep_nets 1.0 (now 2.0), fast not installed (now 3)";
        ProgramResult cached = Reproduce("run test.yaml --json");
        Assert.Equal((0, 1, 0), cached.Counts);
        Assert.Contains(Changes, cached.Errors);
        Assert.Contains(Changes, Reproduce("verify results").Errors);
        Reproduce("run test.yaml --out new");
        Assert.Contains("deep_nets of net: 1.0 → 2.0", Reproduce("compare results new").Output);
        Assert.DoesNotContain("(now", Reproduce("run test.yaml --recompute net").Errors);
    }

    [SkippableTheory]
    [InlineData("kernel.txt", "1 3 1", "kernel kernel.txt", 3)]
    [InlineData("assumed.txt", "1 3 1", "kernel assumed.txt", 3)]
    [InlineData("a.txt", "0.3", "a.txt of net", 1)]
    [InlineData("lib/offset.py", "VALUE = 2", "lib/offset.py of the metric bias", 3)]
    public void Compare_pairs_and_flags_rows_whose_files_changed(string file, string text, string cause, int flagged)
    {
        Requires.NumPy();
        folder.Write("net.py", "def restore(observed, kernel, weights): return observed + float(open(weights).read())");
        folder.Write("lib/metric.py", "import offset\ndef bias(reference, restored): return offset.VALUE");
        folder.Write("lib/offset.py", "VALUE = 1");
        foreach (string name in (string[])["kernel.txt", "assumed.txt"])
            folder.Write(name, "1 2 1");
        folder.Write("a.txt", "0.1");
        folder.Write("b.txt", "0.2");
        const string Compared = """
            images: a.png
            blur: kernel.txt
            assumed_blur: assumed.txt
            metrics: [psnr, {name: bias, python: "lib/metric.py:bias"}]
            methods: [median, {name: net, python: net.py, weights: [a.txt, b.txt]}]
            """;
        folder.Run(Compared);
        folder.Write(file, text);
        folder.Run(Compared, "--out deeper/new");

        ProgramResult json = folder.Reproduce("compare results deeper/new --json").Expect(0);
        Assert.Equal((3, flagged), (json.Number("paired"), json.Number("flagged")));
        string printed = folder.Reproduce("compare results deeper/new").Output;
        Assert.Matches($@"\n  {flagged} pairs?: {cause}\n(?s:.*)\n  {cause}: ", printed);
    }

    [SkippableFact]
    public void Verify_names_a_file_that_has_changed()
    {
        WriteNetwork("float(open('w.txt').read())");
        folder.Write("w.txt", "0.1");
        Run();
        folder.Write("w.txt", "0.2");
        Assert.Contains("net was run with another w.txt", folder.Reproduce("verify results").Expect(1).Errors);
    }

    /// <summary>The function adds <paramref name="error"/> to the image, so 0.1 gives 20 dB.</summary>
    private void WriteNetwork(string error, string setUp = "")
    {
        Requires.NumPy();
        const string Imports = "import glob, os, pathlib\nimport numpy as np";
        folder.Write("net.py", $"{Imports}\n{setUp}\ndef restore(observed, kernel): return observed + {error}");
    }

    private (int Computed, double Psnr) Run() => (folder.Run(Yaml).Counts.Computed, Math.Round(folder.FirstPsnr()));

    private ProgramResult RunWithVariable(string arguments, string variable, string path)
    {
        using TestProcess run = folder.StartReproduce(arguments, (variable, folder.PathOf(path)));
        return run.Wait().Expect(0);
    }

    private JsonElement Method() =>
        JsonElement.Parse(folder.Read("results/test/provenance.json")).GetProperty("methods")[0];
}
