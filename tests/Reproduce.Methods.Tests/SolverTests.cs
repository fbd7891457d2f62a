using Reproduce.Imaging;

namespace Reproduce.Methods.Tests;

/// <summary>What holds for every built-in method.</summary>
public class SolverTests
{
    private static readonly Kernel Blur = Kernels.Gaussian(5, 2);

    public static TheoryData<string, string> Methods()
    {
        TheoryData<string, string> all = new() { { "ogsatvlp", "fast=true" }, { "ogsatvlp", "k=6" } };
        foreach (BuiltInMethod method in BuiltInMethods.All)
            all.Add(method.Name, "");
        return all;
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_bits_do_not_depend_on_the_number_of_threads(string name, string settings)
    {
        foreach ((Boundary boundary, Kernel kernel) in new[] { (Boundary.Periodic, Blur), (Boundary.Open, Kernels.Disk(6)) })
        {
            Image observed = new Degradation(kernel, 0.4).Apply(Samples.Scene(53, 35));
            Restoration On(int threads) =>
                Solve.With(name, new(observed, kernel) { Threads = threads, Boundary = boundary }, settings + " max_iterations=65");
            Assert.Equal(On(1).Image.Pixels.ToArray(), On(3).Image.Pixels.ToArray());
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_iteration_allocates_nothing(string name, string settings)
    {
        var allocated = new long[9];
        var problem = new Problem(new Degradation(Blur, 0.4).Apply(Samples.Scene(40, 71)), Blur)
        {
            Observer = (iteration, _) => allocated[iteration] = GC.GetAllocatedBytesForCurrentThread(),
        };
        Assert.Equal(8, Solve.With(name, problem, settings + " max_iterations=8").Iterations);
        Assert.Equal(allocated[3], allocated[8]);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Black_constant_and_one_row_images_give_finite_results(string name, string settings)
    {
        foreach (Boundary boundary in Enum.GetValues<Boundary>())
        {
            foreach (double grey in new[] { 0, 0.5, 1 })
            {
                Image flat = Image.Create(12, 14, (_, _) => grey);
                Samples.AssertClose(
                    flat,
                    Solve.With(name, new(flat, Blur) { Boundary = boundary }, settings + " max_iterations=100").Image,
                    0.02
                );
            }

            foreach (Image thin in new[] { Samples.Scene(1, 30), Samples.Scene(30, 1), Samples.Scene(1, 1) })
                Samples.AssertClose(
                    thin,
                    Solve.With(name, new(thin, Kernels.None) { Boundary = boundary }, settings + " max_iterations=100").Image,
                    0.5
                );
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_open_boundary_beats_wrapping_on_a_photograph(string name, string settings)
    {
        var degradation = new Degradation(Blur, 0.3) { Boundary = Boundary.Open };
        Image scene = Image.Create(64, 72, (i, j) => 0.15 + 0.005 * (i + j) + (i is > 20 and < 40 && j is > 25 and < 50 ? 0.2 : 0));
        double Psnr(Boundary boundary) =>
            Metrics.Psnr(
                degradation.Reference(scene),
                Solve.With(name, new(degradation.Apply(scene), Blur) { Boundary = boundary }, settings).Image
            );
        Assert.InRange(Psnr(Boundary.Open) - Psnr(Boundary.Periodic), 3, 100);
    }

    [Fact]
    public void Cancellation_and_divergence_end_the_loop()
    {
        Image observed = Samples.Noise(20, 20);
        Assert.Throws<OperationCanceledException>(() => Solve.With("itv", new(observed, Blur) { Cancellation = new(canceled: true) }));
        Assert.Contains(
            "diverged",
            Assert.Throws<MethodFailedException>(() => Solve.With("ogsatvl1", new(observed, Blur), "lambda1=1e300 lambda2=1e-300")).Message
        );
    }

    [Theory]
    [InlineData("p=0", "above 0 and at most 1")]
    [InlineData("k=2.5", "whole number")]
    [InlineData("mu=0,5", "a number")]
    [InlineData("nu=1", "It has: mu, p, k")]
    public void Parameters_are_checked(string setting, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<BadInputException>(() => Solve.With("ogsatvlp", new(Samples.Noise(9, 9), Blur), setting)).Message
        );

    [Fact]
    public void A_fingerprint_covers_its_own_solver_and_no_other()
    {
        Assert.Equal(BuiltInMethods.Find("itv")!.Fingerprint, BuiltInMethods.Find("atv")!.Fingerprint);
        Assert.All(BuiltInMethods.All, method => Assert.NotEqual(SourceFingerprint.OfSolvers(), method.Fingerprint));
        Assert.NotEqual(BuiltInMethods.Find("itv")!.Fingerprint, BuiltInMethods.Find("l0tvpadmm")!.Fingerprint);
    }
}
