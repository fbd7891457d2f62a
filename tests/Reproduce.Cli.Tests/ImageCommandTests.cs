using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Storage;

namespace Reproduce.Cli.Tests;

public sealed class ImageCommandTests : IDisposable
{
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Restore_matches_a_golden_file()
    {
        string Golden(string name) => Checkout.PathOf("tests", "golden", $"prime-{name}.npy");
        ProgramResult run = folder.Reproduce(
            "restore --output out.npy --method ogsatvlp --boundary periodic --json "
                + "--set mu=80 --set max_iterations=20 --set tolerance=0 --set group_precision=double",
            Golden("observed"),
            "--blur",
            Golden("kernel"));
        Assert.Equal(20, run.Expect(0).Number("iterations"));
        TestImages.AssertClose(TestImages.Golden("prime-ogsatvlp"), ImageFile.Read(folder.PathOf("out.npy")), 1e-9);
        ProgramResult score = folder.Reproduce("score --json", Golden("clean"), "out.npy");
        Assert.Equal(15.151455123686532, score.Number("psnr"), 1e-7);
    }

    [Theory]
    [InlineData("tif")]
    [InlineData("png")]
    [InlineData("npy")]
    public void A_raw_frame_with_dead_pixels_comes_back_in_its_own_units(string format)
    {
        var blur = new Degradation(Kernels.Gaussian(5, 2), 0)
            .With(BlurStep.BoundaryCondition, "open")
            .With(QuantizationStep.Quantize, "false");
        Image scene = TestImages.Scene(70, 90).Map(pixel => 6700 + 400 * pixel);
        Image truth = blur.Reference(scene);
        Image blurred = blur.Apply(scene);
        var random = new Random(1);
        Image raw = blurred.Map(count => random.Next(100) switch
        {
            0 => 0,
            1 => 16383,
            _ => count,
        });
        ImageFile.WriteStored(folder.PathOf("raw.tif"), new(raw, SampleType.UInt16));

        folder.Reproduce($"restore raw.tif --output out.{format} --blur gaussian:5:2").Expect(0);

        StoredImage restored = ImageFile.ReadResult(folder.PathOf("out." + format), _ => { });
        Assert.Equal(format == "npy" ? SampleType.Float64 : SampleType.UInt16, restored.Type);
        Assert.InRange(Metrics.Psnr(truth, restored.Values) - Metrics.Psnr(truth, blurred), 10, 100);
    }

    [Fact]
    public void An_unreadable_frame_does_not_stop_the_rest_of_a_folder()
    {
        folder.Write("broken.png", "not a picture");
        Assert.Contains("broken.png", folder.Reproduce("restore . --output done --blur mean:3").Expect(1).Errors);
        Assert.Equal(["a.png", "b.png"], Directory.GetFiles(folder.PathOf("done")).Select(Path.GetFileName).Order());
    }

    [SkippableFact]
    public void The_input_is_not_overwritten_through_a_link()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege there.");
        Directory.CreateSymbolicLink(folder.PathOf("link"), folder.Root);
        ProgramResult run = folder.Reproduce("restore a.png --output link/a.png --blur none");
        Assert.Contains("would be overwritten", run.Expect(2).Errors);
    }

    [Theory]
    [InlineData("restore a.png --output ./a.png --blur none", "would be overwritten")]
    [InlineData("restore . --output . --blur none", "would be overwritten")]
    [InlineData("restore a.png --output x.gif --blur none", "End the name with")]
    [InlineData("restore a.png --output x.png --blur mean:41", "a.png: The 41×41 blur kernel is larger")]
    [InlineData("restore a.png --output x.png --blur none --method ogsatvpl", "Did you mean 'ogsatvlp'")]
    [InlineData("restore a.png --output x.png --blur none --method ogsatvlp --set p=2", "at most 1")]
    [InlineData("restore a.png --output x.png --blur none --range 9:1", "LOW below HIGH")]
    [InlineData("restore a.png --output x.png --blur none --threads 0", "from 1 to")]
    [InlineData("restore huge.pgm --output x.png --blur none", "above the limit")]
    [InlineData("restore a.png --blur none", "--output")]
    [InlineData("restore a.png#1 --output a.png --blur none", "would be overwritten")]
    [InlineData("restore a.png --output x.png --blur none --crop 5", "X:Y:WIDTH:HEIGHT")]
    [InlineData("restore a.png --output x.png --blur none --celsius", "needs floats")]
    [InlineData("restore a.png --output x.tif --blur none --celsius", "calibration")]
    [InlineData("score a.png a.png --metrics psnr,ssmi", "Did you mean 'ssim'")]
    [InlineData("score a.png a.png --metrics isnr", "--observed")]
    [InlineData("score a.png a.png --crop 99", "leaves nothing")]
    [InlineData("degrade a.png --output x.png --blur none --noise 30", "Did you mean 0.3?")]
    [InlineData("score a.png b.png", "Crop them to the same size")]
    [InlineData("score a.png nothing.png", "nothing.png: there is no such file")]
    [InlineData("run nothing.yaml", "no such file or folder")]
    [InlineData("run paper --shard 3/2", "I from 1 to N")]
    [InlineData("run paper --partition gpu", "Add --executor slurm")]
    [InlineData("verify .", "no provenance.json")]
    [InlineData("rn", "--help")]
    public void Bad_input_exits_with_code_2_and_a_helpful_message(string arguments, string message)
    {
        folder.Write("huge.pgm", "P5 1000000 1000000 255 ");
        Assert.Contains(message, folder.Reproduce(arguments).Expect(2).Errors);
        Assert.False(File.Exists(folder.PathOf("x.png")));
    }

    [Fact]
    public void Equal_images_score_an_infinite_PSNR_in_valid_JSON() =>
        Assert.Equal(double.PositiveInfinity, folder.Reproduce("score a.png a.png --json").Expect(0).Number("psnr"));

    [SkippableFact]
    [Trait("Length", "Long")]
    public void On_the_papers_frames_an_open_boundary_loses_under_1_dB_and_twophase_is_best()
    {
        folder.Define(
            "images: [stairs, road]\nblur: gaussian:7:5\nnoise: 0.3\nboundary: [periodic, open]\n"
            + "methods: [{name: ogsatvlp, mu: 90, p: 0.5}, twophase]");
        folder.Reproduce("run test.yaml --data", Checkout.Datasets).Expect(0);
        IEnumerable<double> psnr = folder.Rows().Select(row => row.Number("psnr"));
        Assert.All(psnr.Chunk(4), image =>
        {
            Assert.InRange(image[2], image[0] - 1, 100);
            Assert.InRange(image[1], image[0] + 2.5, 100);
        });
    }
}
