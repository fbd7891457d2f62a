namespace Reproduce.Imaging.Tests;

public class DegradationTests
{
    private static readonly Image Clean = Samples.Scene(200, 200);

    [Fact]
    public void Salt_and_pepper_share_the_density_and_the_rest_has_eight_bits()
    {
        double[] pixels = new Degradation(Kernels.Mean(3), 0.4).Apply(Clean).Pixels.ToArray();
        Assert.Equal(0.2, pixels.Count(pixel => pixel == 0) / 40000.0, 0.01);
        Assert.Equal(0.2, pixels.Count(pixel => pixel == 1) / 40000.0, 0.01);
        Assert.All(pixels, pixel => Assert.Equal(Math.Round(255 * pixel), 255 * pixel, 1e-12));
    }

    [Fact]
    public void The_impulses_follow_the_seed_and_not_the_blur()
    {
        static bool[] Pepper(Degradation degradation) => [.. degradation.Apply(Clean).Pixels.ToArray().Select(pixel => pixel == 0)];
        var first = new Degradation(Kernels.Mean(3), 0.3);
        Assert.Equal(Pepper(first), Pepper(first with { Kernel = Kernels.Disk(2), Quantize = false }));
        Assert.NotEqual(Pepper(first), Pepper(first with { Seed = 2 }));
    }

    [Fact]
    public void Gaussian_noise_has_the_stated_deviation()
    {
        Image noisy = new Degradation(Kernels.None, 0) { GaussianNoise = 0.01, Quantize = false }.Apply(Clean);
        Assert.Equal(40, Metrics.Psnr(Clean, noisy), 0.1);
    }

    [Fact]
    public void Random_valued_impulses_are_uniform()
    {
        double[] noisy = new Degradation(Kernels.None, 0.5) { Impulses = Impulses.RandomValued, Quantize = false }
            .Apply(Clean)
            .Pixels.ToArray();
        double[] impulses = [.. noisy.Where((pixel, i) => pixel != Clean.Pixels[i])];
        Assert.Equal(0.5, impulses.Length / 40000.0, 0.01);
        Assert.Equal(0.25, impulses.Count(pixel => pixel < 0.25) / (double)impulses.Length, 0.015);
    }

    [Fact]
    public void An_open_boundary_never_wraps_and_its_reference_lines_up()
    {
        var degradation = new Degradation(new(new Image(1, 4, [0.1, 0.2, 0.3, 0.4])), 0) { Boundary = Boundary.Open, Quantize = false };
        var ramp = new Image(1, 6, [0, 1, 2, 3, 4, 5]);
        Assert.Equal([1, 2, 3], degradation.Reference(ramp).Pixels.ToArray());
        Samples.AssertClose(new(1, 3, [1, 2, 3]), degradation.Apply(ramp), 1e-15);
    }

    [Fact]
    public void The_peak_is_never_guessed()
    {
        Image reference = Samples.Noise(16, 16).Map(pixel => pixel / 2);
        Assert.Equal(26.0206, Metrics.Psnr(reference, reference.Map(pixel => pixel + 0.05)), 1e-4);
    }
}
