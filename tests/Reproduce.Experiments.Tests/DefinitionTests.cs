using System.Text;
using Reproduce.Experiments.Planning;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Tests;

public sealed class DefinitionTests : IDisposable
{
    private const string Small = Workbench.Small;
    private readonly TempFolder folder = Workbench.WithImages();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_list_is_an_axis() =>
        Assert.Equal(
            2 * 2 * 2 * 3 * (2 * 5 + 1),
            folder
                .Plan(
                    """
                    images: ["*.png"]
                    blur: [gaussian:3:1, mean:3]
                    noise: [0.3, 50%]
                    seeds: {from: 1, to: 3}
                    methods:
                      - {name: ogsatvlp, k: [2, 3], mu: {from: 40, to: 120, step: 20}}
                      - {name: itv, mu: {tune: [2, 100]}}
                    """
                )
                .Cells.Count
        );

    [Theory]
    [InlineData("{from: 0.1, to: 0.3, step: 0.1}", "0.1 0.2 0.3")]
    [InlineData("{from: 8, to: 1, factor: 0.5}", "8 4 2 1")]
    [InlineData("[010, 2/3, 1e-5, {from: 1, to: 2}]", "10 0.6666666666666666 1e-05 1 2")]
    public void Numbers_are_read_as_written(string values, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                folder.Plan($"images: a.png\nmethods: [{{name: itv, mu: {values}}}]").Cells.Select(cell => cell.Requested("mu"))
            )
        );

    [Fact]
    public void Parameters_may_differ_by_image_and_noise()
    {
        const string Yaml = """
            images: [a.png, b.png]
            noise: [0.3, 0.5]
            methods:
              - name: ogsatvlp
                p: {by: noise, 0.30: 0.5, otherwise: 0.6}
                mu: {by: [image, noise], columns: [0.5, 0.3], a: [1, 2], b: [3, 4]}
            """;
        Assert.Equal(
            ["2 0.5", "1 0.6", "4 0.5", "3 0.6"],
            folder.Plan(Yaml).Cells.Select(cell => $"{cell.Requested("mu")} {cell.Requested("p")}")
        );
        Assert.Contains("no value is given for noise '0.4'", Refusal(Yaml, "noise=0.4"));
    }

    [Fact]
    public void All_errors_come_together_with_their_places()
    {
        string[] errors = Refusal(
                """
                images: [a.png, stars]
                blur: gaussian:7
                noise: 30
                seed: 1
                methods:
                  - name: ogsatvpl
                  - name: itv
                    nu: 3
                    mu: 0,5
                    mu: 2
                """
            )
            .Replace(folder.PathOf("test.yaml"), "")
            .Split('\n');
        Assert.Collection(
            errors,
            error => Assert.Matches("^:1:17: .*Did you mean 'stairs'", error),
            error => Assert.Matches("^:2:7: .*gaussian:SIZE:SIGMA", error),
            error => Assert.Matches(@"^:3:8: .*Did you mean 0\.3\?", error),
            error => Assert.Matches("^:4:1: .*Did you mean 'seeds'", error),
            error => Assert.Matches("^:6:11: .*Did you mean 'ogsatvlp'", error),
            error => Assert.Matches("^:8:5: .*Did you mean 'mu'", error),
            error => Assert.Matches("^:9:9: .*decimal point", error),
            error => Assert.Matches("^:10:5: .*already given on line 9", error)
        );
    }

    [Theory]
    [InlineData("methods: [{name: itv, mu: {from: 1, to: 2, step: 0}}]", "a step of 0 never gets")]
    [InlineData("methods: [{name: itv, mu: {from: 1, to: 1e12}}]", "more than 100000 values")]
    [InlineData("methods: [{name: itv, mu: &n {from: 1, to: 10000}, beta1: *n, beta2: *n}]", "at least 2,000,000,000,000 cells")]
    [InlineData("methods: [{name: itv, mu: {tune: [9, 2]}}]", "the lower first")]
    [InlineData("methods: [{name: itv, command: [x]}]", "must not pass for it")]
    [InlineData("methods: [{name: mine, command: python3 mine.py}]", "'command' is a list")]
    [InlineData("methods: [{name: mine, command: [x, \"{ouput}\"]}]", "Did you mean 'output'")]
    [InlineData("methods: [{name: mine, command: [x], psnr: 1}]", "cannot be called 'psnr'")]
    [InlineData("methods: itv\nassumed_blur: mean:31", "larger than the 32×24 image")]
    [InlineData("methods: itv\nversion: 2", "Update reproduce")]
    [InlineData("methods: itv\nextends: test.yaml", "in a circle")]
    [InlineData("methods: itv\ntables: [{name: ../../x}]", "becomes a file name")]
    [InlineData("methods: itv\ntables: [{name: runs}]", "already called")]
    [InlineData("methods: itv\nfigures: [{name: f, kind: curves, x: noice}]", "Did you mean 'noise'")]
    [InlineData("methods:\n\t- itv", ":5:1: YAML does not allow a tab")]
    public void A_mistake_is_refused_with_its_cure(string yaml, string cure) => Assert.Contains(cure, Refusal(Small + yaml));

    [Fact]
    public void Oversized_YAML_is_refused_before_it_is_expanded()
    {
        string bomb =
            "a0: &a0 [x, x]\n"
            + string.Concat(
                Enumerable.Range(1, 12).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 10))}]\n")
            );
        Assert.Contains("aliases expanded", Refusal(bomb));
        Assert.Contains("nested more than", Refusal("images: " + new string('[', 100_000)));
        Assert.Contains("nested more than", Refusal("images:\n" + string.Concat(Enumerable.Repeat("- ", 50_000))));
        Assert.Contains("above the limit of 1 MiB", Refusal(new string('#', 2_000_000)));
    }

    [Theory]
    [InlineData(1, 40, 0.5, "too small for SSIM")]
    [InlineData(20, 20, 0, "all black")]
    public void An_image_that_cannot_be_scored_is_refused(int rows, int columns, double grey, string cause)
    {
        ImageFile.Write(folder.PathOf("odd.npy"), Image.Create(rows, columns, (_, _) => grey));
        Assert.Contains(cause, Refusal("images: odd.npy\nmethods: itv"));
    }

    [Fact]
    public void Set_reaches_keys_parameters_and_single_methods()
    {
        const string Yaml = Small + "methods: [itv, atv, l0tvpadmm]";
        Experiment changed = folder.Plan(Yaml, "images=" + folder.PathOf("a.png"), "mu=7", "atv.mu=[8, 9]");
        Assert.Equal(["7", "8", "9", ""], changed.Cells.Select(cell => cell.Requested("mu")));
        Assert.Contains("Did you mean 'max_iterations'", Refusal(Yaml, "max_iteration=3"));
    }

    [Fact]
    public void An_extension_keeps_its_parents_cells_and_paths()
    {
        Experiment parent = folder.PlanFile(folder.Write("parent.yaml", Small + "methods: [{name: itv, mu: 5}, {name: atv, mu: 5}]"), null);
        Experiment child = folder.PlanFile(
            folder.Write("elsewhere/child.yaml", "extends: ../parent\nmethods: [{name: atv, beta1: 2}, twophase]"),
            null
        );
        Assert.Equal(["itv", "atv", "twophase"], child.Definition.Methods.Select(method => method.Name));
        Assert.Equal("5", child.Cells[1].Requested("mu"));
        Assert.Equal(2, child.Keys().Intersect(parent.Keys()).Count());
    }

    [Theory]
    [InlineData("image,method,noise,psnr\na,itv,0.3,30.5\n")]
    [InlineData("Table 9\n\nImage;Method;Noise;PSNR;SSIM\r\nA;ITV;30%;30,5;\r\n")]
    public void Published_numbers_are_read_as_spreadsheets_save_them(string csv)
    {
        folder.Write("published.csv", csv);
        Experiment experiment = folder.Plan(Small + "methods: itv\npublished: {file: published.csv}");
        Assert.Equal(30.5, Assert.Single(experiment.Definition.Published).Psnr);
        Assert.Single(experiment.Cells, cell =>
            new Running.Row(cell, Running.Outcome.Failed("")).Matches(experiment.Definition.Published[0].Rows)
        );
    }

    [Fact]
    public void A_published_line_with_a_blank_axis_is_not_a_wildcard()
    {
        folder.Write("published.csv", "image,method,noise,psnr\na,itv,,30.5\n");
        Assert.Contains("line 2: noise is empty", Refusal(Small + "methods: itv\npublished: {file: published.csv}"));
    }

    [Fact]
    public void Paths_may_have_either_separator() =>
        Assert.Equal(2, folder.PlanFile(folder.Write("sub/test.yaml", @"{images: '..\*.png', methods: itv}"), null).Cells.Count);

    [Fact]
    public void Pasted_YAML_is_read() => Assert.Single(folder.Plan("```yaml\nimages:\u00A0a.png\nmethods: itv\n```").Cells);

    [Fact]
    public void A_mutated_definition_is_planned_or_refused_clearly() =>
        Fuzzer.Run(
            Encoding.UTF8.GetBytes(
                Small
                    + """
                    conditions: [{name: x, boundary: open, gaussian_noise: 2/255}]
                    seeds: {from: 1, to: 2}
                    methods:
                      - &m {name: ogsatvlp, p: [1/2, 1], mu: {by: [image, noise], columns: [0.3], a: [1], b: [{tune: [1, 9]}]}}
                      - {<<: *m, label: "b", fast: yes}
                      - {name: mine, command: [x, "{input}", "{w}"], w: 1, depends: "*.png"}
                    tables: [{name: t, rows: image, where: {p: 1}}]
                    figures: [{name: f, kind: pictures, zoom: [1, 1, 5, 5]}, {name: g, kind: heatmap, x: p, y: mu}]
                    claims: [{text: t, kind: optimum, parameter: p, chosen: 1, within: 0}]
                    """
            ),
            bytes =>
            {
                File.WriteAllBytes(folder.PathOf("fuzz.yaml"), bytes);
                folder.PlanFile(folder.PathOf("fuzz.yaml"), null);
            }
        );

    private string Refusal(string yaml, params string[] overrides) =>
        Assert.Throws<BadInputException>(() => folder.Plan(yaml, overrides)).Message;
}
