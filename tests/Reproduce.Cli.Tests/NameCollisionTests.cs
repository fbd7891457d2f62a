using System.Text.Json.Nodes;

namespace Reproduce.Cli.Tests;

/// <summary>Methods, images and results that share a name or a source text are kept apart.</summary>
public sealed class NameCollisionTests : IDisposable
{
    private const string Inputs = "images: a.png\nnoise: 0.1\n";
    private const string Script = "import model\ndef restore(observed, kernel):\n    return observed * model.GAIN\n";
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Identical_scripts_in_two_folders_are_different_methods()
    {
        Requires.NumPy();
        folder.Write("old/net.py", Script);
        folder.Write("old/model.py", "GAIN = 0.5");
        folder.Write("new/net.py", Script);
        folder.Write("new/model.py", "GAIN = 1");
        const string Methods = "methods: [{name: old, python: old/net.py}, {name: new, python: new/net.py}]";
        Assert.Equal((2, 0, 0), folder.Run(Inputs + Methods).Counts);
        Assert.Equal([false, true], folder.Rows().Select(row => row["psnr"] == row["input_psnr"]));
    }

    [SkippableFact]
    public void A_notice_names_definitions_whose_identical_commands_share_results()
    {
        Requires.Program("cp");
        const string Yaml = "images: ../a.png\nfigures: []\nmethods: [{name: m, command: [cp, '{input}', '{output}']}]";
        folder.Write("one/first.yaml", Yaml);
        folder.Write("two/second.yaml", Yaml);
        Assert.Matches("second.yaml.*same code.*first.yaml", folder.Reproduce("run one two").Expect(0).Errors);
    }

    [SkippableFact]
    public void A_recomputed_result_is_not_exported_for_an_older_row_and_replaces_one_with_other_imports()
    {
        Requires.NumPy();
        const string Yaml = Inputs + "methods: [{name: net, python: net.py}]";
        folder.Write("extra.py", "");
        folder.Write("net.py", """
            import os
            def restore(observed, kernel):
                # What a child process reads is not seen.
                if os.system('test -e extra') == 0: import extra
                return observed * float(os.popen('cat gain').read())
            """);
        folder.Write("gain", "1");
        folder.Run(Yaml);
        folder.Write("other.yaml", folder.Read("test.yaml"));
        folder.Write("gain", "0.5");
        folder.Reproduce("run other.yaml --recompute net").Expect(0);
        Assert.Contains("has been solved again", folder.Reproduce("export results/test --to out").Expect(2).Errors);

        folder.Write("extra", "");
        folder.Run(Yaml, "--recompute net");
        Assert.Equal(folder.Rows()[0]["key"], Path.GetFileNameWithoutExtension(Assert.Single(folder.StoreRecords())));
    }

    [SkippableFact]
    public void Rows_that_failed_in_a_search_or_in_a_metric_verify()
    {
        Requires.NumPy();
        folder.Write("net.py", """
            def restore(observed, kernel, gain):
                assert gain < 0.6
                return observed
            def broken(reference, restored):
                raise ValueError()
            """);
        folder.Run(Inputs + "methods: [{name: net, python: net.py, gain: {tune: [0.0, 1.0]}}]", exitCode: 1);
        folder.Reproduce("verify results").Expect(0);
        folder.Run(Inputs + "methods: median\nmetrics: [{name: broken, python: net.py}]", exitCode: 1);
        folder.Reproduce("verify results").Expect(0);
    }

    [SkippableFact]
    public void Two_programs_that_had_one_label_in_the_first_release_verify()
    {
        Requires.Program("cp");
        const string Methods = """
            methods:
              - {name: m, command: [cp, "{input}", "{output}"]}
              - {name: twin, command: [cp, a.png, "{output}"]}
            """;
        folder.Run(Inputs + Methods);
        JsonNode provenance = JsonNode.Parse(folder.Read("results/test/provenance.json").Replace("twin", "m"))!;
        provenance["format_version"] = 1;
        provenance["outputs"] = new JsonObject();
        folder.Write("results/test/provenance.json", provenance.ToJsonString());
        folder.Write("results/test/runs.csv", folder.Read("results/test/runs.csv").Replace("twin", "m"));
        Assert.Equal(2, folder.Reproduce("verify results/test --json").Expect(0).Number("checked"));
    }

    [SkippableFact]
    public void A_training_stack_may_have_the_name_of_a_test_image()
    {
        Requires.NumPy();
        folder.Exec("python3", "-c", "import numpy as n; n.save('a.npy', n.arange(800).reshape(2, 20, 20) / 800)");
        folder.Run(Inputs + "methods: [{name: itv, max_iterations: 2, mu: {tune: [1, 9], on: a.npy}}]");
        folder.Reproduce("verify results").Expect(0);
    }
}
