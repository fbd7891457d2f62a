using System.Net;
using System.Xml.Linq;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Storage;

namespace Reproduce.Cli.Tests.Reports;

/// <summary>Every output says what a reader needs to judge its numbers.</summary>
public sealed class DisclosureTests : IDisposable
{
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Every_kind_of_output_states_the_same_facts()
    {
        Requires.NumPy();
        folder.Write("m.py", "def same(image, kernel, noise):\n    return image");
        Image[] channels = [TestImages.Scene(24, 32), TestImages.Noise(24, 32), TestImages.Noise(24, 32, 2)];
        ImageFile.WriteStored(folder.PathOf("colour.npy"), StoredImage.FromChannels(channels, SampleType.Float64));
        File.Copy(folder.PathOf("colour.npy"), folder.PathOf("copy.npy"));
        folder.Run("""
            images: [colour.npy, copy.npy]
            blur: gaussian:3:1
            noise: 0
            seeds: [1, 2]
            methods:
              - {name: itv, max_iterations: 2, mu: {tune: [1, 2], evaluations: 4, on: ['truck@crop=100:100:32:32']}}
              - {name: mine, python: 'm.py:same', given: [noise]}
            claims: [{text: t, kind: beats, method: mine, against: itv}]
            figures: [{name: plot, kind: tradeoff}]
            """).RequireFont();

        string[] facts =
        [
            "Colour was turned into luma (BT.601): colour, copy.",
            "Identical images count as one: colour = copy.",
            "the seeds count as one draw.",
            "Pre-tuned: the parameter was chosen in each condition",
            "Tuned on synthetic scenes, not the paper's images: truck@crop=100:100:32:32.",
            "The best mu of ITV is at the edge of its range in 1 of 1 cases",
            "mine is given the true noise of each case.",
            "before converging: ITV (pre-tuned) in 1 of 1 solve.",
            "mine (given noise) did no better than its input in 1 of 1 case",
        ];
        string[] files =
            ["verdicts.csv", "verdicts.md", "test/table.md", "test/table.tex", "test/ranking.md", "test/ranking.tex"];
        List<string> outputs = [.. files.Select(file => folder.Read("results/" + file))];
        outputs.Add(WebUtility.HtmlDecode(folder.Read("results/index.html")));
        XElement svg = XElement.Parse(folder.Read("results/test/plot.svg"));
        outputs.Add(string.Join(' ', svg.Descendants(svg.Name.Namespace + "text").Select(text => text.Value.Trim())));
        Assert.All(outputs, output => Assert.All(facts, fact => Assert.Contains(fact, output)));
    }

    [Fact]
    public void A_verdict_has_the_notes_of_the_methods_that_it_compares_and_no_others()
    {
        folder.Run(SmallExperiment.Yaml + """
            methods: [{name: itv, max_iterations: 2}, median, {name: atv, mu: {tune: [1, 9], evaluations: 4}}]
            claims:
              - {text: s, kind: beats, method: median, against: itv}
              - {text: t, kind: beats, method: atv, against: median}
            """);
        string[] notes = [.. folder.ReadCsv("results/verdicts.csv").Select(line => line["notes"])];
        Assert.Equal([true, false], notes.Select(note => note.Contains("ITV in 2 of 2 solves")));
        Assert.Equal([false, true], notes.Select(note => note.Contains("against the clean image")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("tables: []")]
    public void The_best_settings_have_a_note_only_if_no_table_has_it(string tables)
    {
        const string Methods = "methods: [{name: itv, max_iterations: 2, mu: {tune: [1, 9], evaluations: 4}}]\n";
        folder.Define(SmallExperiment.Yaml + Methods + tables);
        string output = folder.Reproduce("run test.yaml").Expect(0).Output;
        Assert.Contains("the best settings", output);
        Assert.Single(output.Split('\n'), line => line.StartsWith("Tuned:", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a.png@crop=0:0:20:20", true)]
    [InlineData("b.png@crop=0:0:20:20", false)]
    public void Tuning_on_a_crop_of_a_test_image_is_disclosed(string training, bool isDisclosed)
    {
        folder.Run($$$"""
            images: a.png
            noise: 0.3
            methods: [{name: itv, max_iterations: 2, mu: {tune: [1, 2], evaluations: 4, on: ['{{{training}}}']}}]
            """);
        Assert.Equal(isDisclosed, folder.Read("results/test/table.tex").Contains("the same picture as a test image"));
    }

    [Fact]
    public void Of_two_earlier_verdicts_or_published_lines_for_one_thing_neither_is_shown_as_the_only_one()
    {
        folder.Write("old.csv", "claim,verdict,images,decided_by,draws\nt,holds,,,9\nt,does not hold,,,9\nu,holds,,,9");
        folder.Write("paper.csv", "image,noise,method,psnr\na,0.3,median,100\na,any,median,0");
        const string Claim = "kind: beats, method: median, against: degraded";
        folder.Run(SmallExperiment.Yaml + $$"""
            methods: [median, degraded]
            paper: {title: T, verdicts: old.csv}
            published: {file: paper.csv}
            claims: [{text: t, {{Claim}}}, {text: u, {{Claim}}}]
            """);
        IEnumerable<string> earlier = folder.ReadCsv("results/verdicts.csv").Select(line => line["committed_verdict"]);
        Assert.Equal(["", "holds, on 9 draws"], earlier);
        Assert.Matches(@"-\d+\.\d\d, \+\d+\.\d\d", WebUtility.HtmlDecode(folder.Read("results/index.html")));
    }

    [Fact]
    public void Gaussian_noise_alone_is_not_called_0_percent_noise()
    {
        folder.Run("""
            images: a.png
            noise: [0, 0.3]
            gaussian_noise: 0.05
            methods: median
            tables: [{name: t, columns: [noise], values: [psnr]}]
            """);
        Assert.Contains("| no impulse noise PSNR (dB) | 30% noise PSNR (dB) |", folder.Read("results/test/t.md"));
        Assert.Contains("0% noise psnr", folder.ReadCsv("results/test/t.csv")[0].Keys);
    }
}
