using Reproduce.Experiments.Common;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Storage;
using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Reproduce.Cli.Tests.Reports;

/// <summary>Images and draws are told apart by their pixels, and not by their names and seeds.</summary>
public sealed class SampleTests : IDisposable
{
    private const string Methods = "methods: [{name: itv, max_iterations: 3}, {name: atv, max_iterations: 3}]\n";
    private const string Noiseless = "images: a.png\nblur: gaussian:3:1\nnoise: 0\nseeds: [1, 2, 3]\n";

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Copies_of_an_image_are_one_sample_and_change_no_summary()
    {
        const string Yaml = "images: frames\nblur: gaussian:3:1\nnoise: 0.3\nbaseline: itv\n" + Methods
            + "tables: [{name: mean, rows: [method], mean_over: image}]\n"
            + "claims: [{text: t, kind: beats, method: itv, against: atv}]";
        string Summaries() =>
            folder.Read("results/test/mean.csv") + folder.Read("results/test/ranking.csv")
            + folder.ReadCsv("results/verdicts.csv")[0]["evidence"];
        for (int size = 12; size < 15; size++)
            folder.WritePng($"frames/{size}.png", TestImages.Scene(size, 12));
        Assert.DoesNotContain("count as one", folder.Run(Yaml).Errors);
        string withoutCopies = Summaries();

        foreach ((int size, string copy) in new[] { (12, "x.tif"), (12, "y.tif"), (13, "z.tif") })
            ImageFile.Write(folder.PathOf("frames", copy), ImageFile.Read(folder.PathOf("frames", $"{size}.png")));
        Assert.Contains("Identical images count as one: 12 = x = y, 13 = z.", folder.Run(Yaml).Errors);
        Assert.Equal(12, folder.Rows().Count);
        Assert.Equal(withoutCopies, Summaries());
        Assert.Contains("across the 3 images", folder.Read("results/test/ranking.md"));
    }

    [Fact]
    public void Files_with_one_stem_and_other_pixels_get_a_warning()
    {
        ImageFile.Write(folder.PathOf("a.npy"), TestImages.Noise(24, 32));
        File.Copy(folder.PathOf("a.npy"), folder.PathOf("other.npy"));
        string Errors(string images) => folder.Run($"images: [{images}]\nnoise: 0.3\nmethods: degraded").Errors;
        Assert.Contains("perhaps one in two formats: a.png and a.npy.", Errors("a.png, a.npy, b.png"));
        Assert.DoesNotContain("perhaps", Errors("a.png, other.npy"));
    }

    [Fact]
    public void Three_frames_that_may_be_the_channels_of_one_image_get_a_warning()
    {
        StoredImage Frame(int seed) => new(TestImages.Noise(12, 12, seed), SampleType.Float64);
        ImageFile.WriteSet(folder.PathOf("three.tif"), new(3, Frame));
        ImageFile.WriteSet(folder.PathOf("five.tif"), new(5, Frame));
        string Errors(string image) => folder.Run($"images: {image}\nnoise: 0.3\nmethods: degraded").Errors;
        Assert.Contains("may be the red, green and blue of one", Errors("three.tif"));
        Assert.DoesNotContain("red, green", Errors("three.tif@stack") + Errors("five.tif"));
    }

    [Fact]
    public void Seeds_without_noise_are_one_draw_and_cannot_decide_a_narrow_claim()
    {
        ProgramResult run = folder.Run(Noiseless + """
            methods: [{name: itv, label: A, mu: 20}, {name: itv, label: B, mu: 20.1}]
            claims: [{text: t, kind: beats, method: B, against: A}]
            """);
        Assert.Contains("Every seed gives the same input, so the seeds count as one draw.", run.Errors);
        Assert.Equal(6, folder.Rows().Count);
        Line verdict = Assert.Single(folder.ReadCsv("results/verdicts.csv"));
        Assert.Equal(("too close to call", "1"), (verdict["verdict"], verdict["draws"]));
        Assert.DoesNotContain("±", verdict["decided_by"] + folder.Read("results/test/table.md"));
        Assert.DoesNotContain("3 seeds", folder.Read("results/test/table.md"));
        Assert.All(folder.ReadCsv("results/test/ranking.csv"), line => Assert.Equal("1", line["cases"]));
    }

    [Fact]
    public void A_condition_without_noise_keeps_its_weight_in_a_mean_over_noise()
    {
        ProgramResult run = folder.Run(Noiseless.Replace("noise: 0", "noise: [0, 0.3]") + Methods
            + "tables: [{name: t, rows: [method], mean_over: noise}]\nbaseline: itv");
        Assert.Contains("the same input in 1 of 2 conditions, so there the seeds count as one draw.", run.Errors);
        double mean = folder.Rows().Where(row => row["method"] == "itv").Average(row => row.Number("psnr"));
        Assert.Equal(mean, folder.ReadCsv("results/test/t.csv")[0].Number("psnr"), 1e-6);
        Assert.All(folder.ReadCsv("results/test/ranking.csv"), line => Assert.Equal("4", line["cases"]));
    }

    [Fact]
    public void Results_that_differ_by_seed_for_one_input_are_separate_draws()
    {
        const string Yaml = Noiseless + """
            methods: [{name: itv, max_iterations: 3}, {name: sampler, results: outputs}]
            claims: [{text: t, kind: beats, method: itv, against: sampler}]
            """;
        RestoreElsewhere(Yaml);
        Assert.Contains("one draw, except for sampler, whose results differ by seed.", folder.Run(Yaml).Errors);
        Assert.Equal("3", folder.ReadCsv("results/verdicts.csv")[0]["draws"]);
        Line table = Assert.Single(folder.ReadCsv("results/test/table.csv"));
        Assert.True(table.Number("sampler psnr ci95") > 0);
        Assert.DoesNotContain("ITV psnr ci95", table.Keys);
    }

    [Fact]
    public void A_copy_of_an_image_is_verified_against_its_own_result_file()
    {
        File.Copy(folder.PathOf("a.png"), folder.PathOf("copy.png"));
        const string Yaml = "images: [a.png, copy.png]\nnoise: 0.3\nmethods: [{name: far, results: outputs}]";
        RestoreElsewhere(Yaml);
        folder.Run(Yaml);
        folder.Reproduce("verify results").Expect(0);
        folder.Reproduce("export results --to restored").Expect(0);
    }

    [Fact]
    public void A_name_that_a_manifest_lists_twice_gets_a_warning()
    {
        string Entry(string file) => $"{{name: frame, file: {file}, sha256: {Hashes.OfFile(folder.PathOf(file))}}}";
        folder.Write("mine.yaml", $"images: [{Entry("a.png")}, {Entry("b.png")}]");
        ProgramResult run = folder.Run("dataset: mine.yaml\nimages: frame\nnoise: 0.3\nmethods: degraded", "--data .");
        Assert.Contains("an earlier entry is also called 'frame', and hides this one.", run.Errors);
    }

    [Fact]
    public void An_image_of_a_dataset_can_be_cropped_and_verified()
    {
        string hash = Hashes.OfFile(folder.PathOf("a.png"));
        folder.Write("mine.yaml", $"images: [{{name: frame, file: f.png, sha256: {hash}, role: original, sets: all}}]");
        const string Crop = "@crop=3:2:20:15";
        string Yaml(string images) => $"dataset: mine.yaml\nimages: [{images}]\nnoise: 0.3\nmethods: degraded";
        folder.Run(Yaml($"'all{Crop}', 'a.png{Crop}', frame, 'truck{Crop}'"), "--data .");
        List<Line> rows = folder.Rows();
        Assert.Equal(
            [$"frame{Crop} file", $"a{Crop} file", "frame original", $"truck{Crop} synthetic"],
            rows.Select(row => $"{row["image"]} {row["source"]}")
        );
        Assert.Equal(rows[1]["input_key"], rows[0]["input_key"]);
        folder.Reproduce("verify results --data .").Expect(0);
        Assert.Contains("does not fit this 32×24", folder.Run(Yaml("'frame@crop=0:0:40:20'"), "--data .", 2).Errors);
    }

    /// <summary>Writes a different result for each exported input of a.png's size.</summary>
    private void RestoreElsewhere(string yaml)
    {
        folder.Define(yaml);
        folder.Reproduce("export test.yaml --to given").Expect(0);
        foreach ((int index, Line line) in folder.ReadCsv("given/cases.csv").Index())
            ImageFile.Write(folder.PathOf("outputs", line["id"] + ".npy"), TestImages.Noise(24, 32, index));
    }
}
