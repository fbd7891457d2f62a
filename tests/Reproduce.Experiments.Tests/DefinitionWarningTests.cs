using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Tuning;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Tests;

/// <summary>Definitions that do less than they seem to, and the ordinary ones beside them.</summary>
public sealed class DefinitionWarningTests : IDisposable
{
    private const string Three = "mu: {tune: [1, 9], evaluations: 4}, p: {tune: [0.4, 1]}, lambda1: {tune: [1, 9]}";
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public DefinitionWarningTests()
    {
        foreach (string file in (string[])["net.py", "net.m", "models/w.mat", "abl/models/w.mat", "abl/fast/notes"])
            folder.Write(file, "");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("{name: itv, mu: {tune: {from: 0.1, to: 1}}}", "the default step of 1, this range gives only 0.1")]
    [InlineData("{name: itv, mu: {from: 0.5, to: 2}}", "the default step of 1, this range ends at 1.5")]
    [InlineData("{name: itv, mu: {from: 1, to: 5, factor: 10}}", "a factor of 10, this range gives only 1")]
    [InlineData("{name: itv, mu: {tune: [3, 3, 3]}}", "only 3 is tried")]
    [InlineData("itv\nnoise: {from: 0.1, to: 0.5}", "this range gives only 0.1")]
    public void A_range_that_falls_short_gets_a_warning(string method, string warning) =>
        Assert.Contains(warning, Assert.Single(NoticesOf(method)));

    [Fact]
    public void Too_few_evaluations_name_the_parameter_that_never_varies()
    {
        Experiment experiment = folder.Plan($"images: [a.png, b.png]\nmethods: {{name: ogsatvlp, {Three}}}");
        Assert.Contains("'p' may never vary. It takes 7", Assert.Single(experiment.Notices));

        SearchPlan plan = experiment.Cells[0].Search!;
        ISearch search = ISearch.Create(plan.Ranges, tolerance: 0);
        List<double[]> tried = [];
        while (tried.Count < plan.Budget && search.Ask() is { } values)
        {
            search.Tell(values, merit: tried.Count);
            tried.Add(values);
        }

        bool IsFixed(int axis) => tried.TrueForAll(values => values[axis] == tried[0][axis]);
        Assert.Equal(["p"], plan.Ranges.Where((_, axis) => IsFixed(axis)).Select(range => range.Parameter));
    }

    [Fact]
    public void A_child_that_could_mean_several_inherited_entries_gets_a_warning()
    {
        folder.Write("parent.yaml", "images: a.png\nmethods:\n- {name: itv, mu: 1}\n- {name: itv, mu: 2}\n- atv");
        string warning = Assert.Single(folder.Plan("extends: parent\nmethods: {name: itv, max_iterations: 7}").Notices);
        Assert.Matches("parent.yaml:3:3, but not the one at .*parent.yaml:4:3", warning);
        Assert.Empty(folder.Plan("extends: parent\nmethods: {name: atv, max_iterations: 7}").Notices);
    }

    [Fact]
    public void A_list_that_is_meant_as_one_argument_is_told_how_to_be_passed()
    {
        const string Advice = "put it in quotes, as in sz: \"[3, 3]\"";
        Assert.Contains(Advice, Assert.Single(NoticesOf("{name: net, python: net.py, sz: [3, 3]}")));
        var nested = Assert.Throws<BadInputException>(() => NoticesOf("{name: net, python: net.py, sz: [[3, 5]]}"));
        Assert.Contains(Advice, nested.Message);
    }

    [Fact]
    public void An_entry_whose_row_would_repeat_another_s_gets_a_warning() =>
        Assert.Contains(
            "is left out",
            Assert.Single(NoticesOf("[{name: net, python: net.py, n: 3}, {name: net, python: net.py, n: 3.0}]"))
        );

    [Theory]
    [InlineData("gaussian:1:7", "blurs nothing.*Did you mean gaussian:7:1")]
    [InlineData("gaussian:2:9", "almost flat.*Did you mean gaussian:9:2")]
    [InlineData("gaussian:7:0.1", "blurs nothing")]
    [InlineData("mean:1", "blurs nothing")]
    [InlineData("disk:0.5", "blurs nothing")]
    [InlineData("motion:1:9", "blurs nothing.*Did you mean motion:9:1")]
    public void A_blur_with_swapped_or_tiny_numbers_gets_a_warning(string blur, string warning) =>
        Assert.Matches(warning, Assert.Single(NoticesOf($"itv\nblur: {blur}")));

    [Theory]
    [InlineData("gaussian:1.5:7", "gaussian:7:1.5")]
    [InlineData("motion:0:9", "motion:9:0")]
    public void An_invalid_blur_suggests_the_other_order(string blur, string meant) =>
        Assert.Contains(
            $"Did you mean {meant}?",
            Assert.Throws<BadInputException>(() => NoticesOf($"itv\nblur: {blur}")).Message
        );

    [Theory]
    [InlineData("matlab: net.m, w: w.mat")]
    [InlineData("matlab: net.m, w: models/w")]
    [InlineData("matlab: net.m, w: {by: image, a: ~/no/such/weights}")]
    [InlineData("command: [cat, '--w={w}'], w: [1, nets/w.safetensors]")]
    public void A_path_that_matches_no_file_gets_a_warning(string keys) =>
        Assert.Contains("looks like a path", Assert.Single(NoticesOf($"{{name: net, {keys}}}")));

    [Theory]
    [InlineData("{name: itv, mu: {from: 1, to: 5}}\nseeds: {from: 2, to: 2}")]
    [InlineData("{name: itv, mu: {tune: {from: 0.1, to: 1, step: 0.2}}}")]
    [InlineData("{name: ogsatvlp, mu: {tune: [1, 9], evaluations: 5}, p: {tune: [0.4, 1]}}")]
    [InlineData("[itv, itv]\nblur: [none, 'gaussian:7:5', 'gaussian:3:3', 'gaussian:3:0.3', 'motion:9:30']")]
    [InlineData("{name: net, python: net.py, sz: [3, 5], n: [1, {from: 1, to: 3}], text: '[3, 3]', w: unseen.pt}")]
    [InlineData("{name: net, matlab: net.m, w: [models/w.mat, l1/l2, 2/3, bior2.2, out.log, 'http://a.org/w.mat']}")]
    [InlineData("{name: net, matlab: net.m, w: w.mat, depends: models}")]
    [InlineData("{name: net, command: [cat, 'models/{w}'], w: w.mat}")]
    public void An_ordinary_definition_gets_no_warning(string method) => Assert.Empty(NoticesOf(method));

    [Theory]
    [InlineData("models/w.mat", "abl/models/w.mat")]
    [InlineData("models/w", "abl/models/w")]
    [InlineData("./fast", "abl/fast")]
    [InlineData("fast", "fast")]
    [InlineData("l1/l2", "l1/l2")]
    [InlineData("../abl/models/w.mat", "abl/models/w.mat")]
    public void Only_a_path_is_rewritten_for_the_folder_of_the_program(string written, string received)
    {
        folder.Write("parent.yaml", "images: a.png\nmethods: {name: net, python: net.py}");
        string child = folder.Write("abl/child.yaml", $"extends: ../parent\nmethods: {{name: net, w: {written}}}");
        Assert.Equal(received, folder.PlanFile(child, data: null).Cells[0].Parameters["w"].Text);
    }

    [Fact]
    public void A_plug_in_s_choice_keeps_its_spelling_and_is_checked_as_a_path()
    {
        string plugIn = $"assembly: '{typeof(ChoosesFile).Assembly.Location}', class: {nameof(ChoosesFile)}";
        Assert.Contains("looks like a path", Assert.Single(NoticesOf($"{{name: net, {plugIn}, w: absent.mat}}")));

        string child = folder.Write("abl/child.yaml", "extends: ../test\nmethods: {name: net, w: models/w.mat}");
        Experiment experiment = folder.PlanFile(child, data: null);
        Assert.Equal("models/w.mat", experiment.Cells[0].Parameters["w"].Text);
        Assert.Contains("as it is, so it may not find", Assert.Single(experiment.Notices));
    }

    [Theory]
    [InlineData("ITV", "20 2 3")]
    [InlineData("itv", "20 20 3")]
    [InlineData("FAST", "1 20 3")]
    [InlineData("ATV", "1 2 20")]
    public void An_option_may_name_a_method_as_tables_do(string method, string weights)
    {
        const string Methods = "[{name: itv, mu: 1}, {name: itv, mu: 2, label: fast}, {name: atv, mu: 3, label: x}]";
        Experiment experiment = folder.Plan($"images: a.png\nmethods: {Methods}", $"{method}.mu=20");
        Assert.Equal(weights, string.Join(' ', experiment.Cells.Select(cell => cell.Requested("mu"))));
    }

    private IReadOnlyList<string> NoticesOf(string methods) =>
        folder.Plan($"images: a.png\nmethods: {methods}").Notices;

    public sealed class ChoosesFile : IMethod
    {
        public IReadOnlyList<Parameter> Parameters => [Parameter.Choice("w", "A file.", "models/w.mat", "absent.mat")];

        public Restoration Restore(Problem problem, Settings settings) => new(problem.Observed);
    }
}
