namespace Reproduce.Cli.Tests.Reports;

/// <summary>Conditions in which each blur has noise levels of its own.</summary>
public sealed class MeanOverTests : IDisposable
{
    private const string Yaml = """
        images: a.png
        conditions:
          - {name: Defocus, blur: 'disk:2', noise: [0.1, 0.2]}
          - {name: Shake, blur: 'motion:5:30', noise: [0.3, 0.4]}
        methods: median

        """;

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("rows: [method], mean_over: noise", 0)]
    [InlineData("rows: [noise], average: noise", 4)]
    public void A_mean_over_noise_keeps_the_blurs_apart(string keys, int linesBefore)
    {
        folder.Run(Yaml + $"tables: [{{name: t, {keys}}}]");
        Assert.Equal(
            folder.Rows().Chunk(2).Select(rows => Math.Round(rows.Average(row => row.Number("psnr")), 6)),
            folder.ReadCsv("results/test/t.csv").Skip(linesBefore).Select(line => line.Number("psnr"))
        );
    }

    [Theory]
    [InlineData("rows: [method], mean_over: noise", "The means are not all over the same values of noise.")]
    [InlineData("rows: [noise]", "The cases also differ in blur.")]
    [InlineData("rows: [method], mean_over: blur", "The cases also differ in blur.")]
    public void A_table_says_what_differs_unseen_between_its_lines(string keys, string note)
    {
        folder.Run(Yaml + $"tables: [{{name: t, {keys}}}]");
        Assert.Contains(note, folder.Read("results/test/t.tex"));
    }

    [Fact]
    public void An_axis_that_averages_nothing_is_reported_beside_one_that_does()
    {
        string Errors(string axes) =>
            folder.Run(Yaml.Replace("a.png", "[a.png, b.png]") + $"tables: [{{name: t, mean_over: [{axes}]}}]").Errors;
        Assert.Contains("'mean_over: blur' averages nothing", Errors("image, blur"));
        Assert.DoesNotContain("nothing", Errors("image, blur, noise"));
        Assert.Single(folder.ReadCsv("results/test/t.csv"));
    }

    [Fact]
    public void A_mean_over_conditions_includes_what_they_fix()
    {
        string yaml = Yaml.Replace("[0.1, 0.2]", "0.1").Replace("[0.3, 0.4]", "0.3");
        const string Notice = "'mean_over: blur' averages nothing, because other axes change with it.";
        Assert.Contains(Notice, folder.Run(yaml + "tables: [{name: t, mean_over: blur}]").Errors);
        Assert.Equal(2, folder.ReadCsv("results/test/t.csv").Count);
        Assert.DoesNotContain("nothing", folder.Run(yaml + "tables: [{name: t, mean_over: condition}]").Errors);
        Assert.Single(folder.ReadCsv("results/test/t.csv"));
    }
}
