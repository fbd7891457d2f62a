using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Tests;

/// <summary>What is easily written and would silently mean something else.</summary>
public sealed class SlipTests : IDisposable
{
    private const string Net = "images: a.png\nmethods:\n  - name: net\n    python: net.py\n    ";
    private readonly TempFolder folder = Workbench.WithImages();

    public SlipTests()
    {
        folder.Write("net.py", "");
        folder.Write("trained/weights", "");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("no", false)]
    [InlineData("Off", false)]
    [InlineData("yes", true)]
    [InlineData("'no'", "no")]
    [InlineData("none", "none")]
    public void A_function_is_given_no_as_false(string written, object expected) =>
        Assert.Equal(expected, folder.Plan($"{Net}clip: {written}").Cells[0].Parameters["clip"].Typed);

    [Theory]
    [InlineData("worker: 1", "Did you mean the key 'workers'?")]
    [InlineData("depend: trained", "Did you mean the key 'depends'?")]
    [InlineData("mask: None", "passed as the text 'None'")]
    [InlineData("size: [3, '3']", "3 in two types")]
    [InlineData("model: [small, trained]", "'trained' is a folder")]
    public void A_doubtful_parameter_gets_a_notice(string parameter, string notice) =>
        Assert.Contains(folder.Plan(Net + parameter).Notices, told => told.Contains(notice));

    [Fact]
    public void Ordinary_parameters_get_none() =>
        Assert.Empty(folder.Plan(Net + "weight: [1, 2]\n    model: trained\n    depends: trained").Notices);

    [Theory]
    [InlineData("methods: [{name: net, results: trained}]", "give 'python' or 'results', not both")]
    [InlineData("metrics: [{name: PSNR, python: net.py}]", "must not pass for it")]
    public void An_extension_that_would_not_take_effect_is_refused(string keys, string cure)
    {
        folder.Write("parent.yaml", Net);
        Assert.Contains(cure, Refusal($"extends: parent\n{keys}"));
    }

    [Fact]
    public void Settings_of_one_method_may_have_labels_that_differ_in_case() =>
        Assert.Equal(2, folder.Plan("images: a.png\nmethods: [itv, {name: itv, mu: 3, label: itv}]").Cells.Count);

    [Fact]
    public void A_list_of_nothing_is_empty() => Assert.Contains("empty list", Refusal("images: a.png\nmethods: [~]"));

    [Fact]
    public void Frames_of_two_files_with_one_name_are_told_apart()
    {
        folder.Write("other/notes.txt", "");
        File.Copy(folder.PathOf("b.png"), folder.PathOf("other", "a.png"));
        Experiment experiment = folder.Plan("images: [a.png, 'other/a.png#1']\nmethods: itv");
        Assert.Equal(["a.png", "other/a.png#1"], experiment.Images.Select(image => image.Name));
    }

    [Fact]
    public void A_file_named_through_the_boundary_is_in_the_key()
    {
        string weights = folder.Write("periodic.bin", "");
        Cell cell = folder.Plan("images: a.png\nmethods: [{name: m, command: [m, '{boundary}.bin']}]").Cells[0];
        Assert.Equal([weights], cell.Method.Restorer.DataFiles(new Call("", cell.Parameters)));
    }

    [Fact]
    public void Cells_are_not_shared_when_a_metric_ranks_the_other_way_or_lives_elsewhere()
    {
        string KeyOf(string place, string better)
        {
            folder.Write($"{place}/score.py", "");
            string metric = $"{{name: own, python: score.py, better: {better}}}";
            string path = folder.Write($"{place}/test.yaml", $"images: ../a.png\nmethods: itv\nmetrics: [{metric}]");
            return folder.PlanFile(path, null).Cells[0].Key;
        }

        Assert.Distinct([KeyOf("one", "lower"), KeyOf("one", "higher"), KeyOf("two", "lower")]);
    }

    private string Refusal(string yaml) => Assert.Throws<BadInputException>(() => folder.Plan(yaml)).Message;
}
