using System.Text.Json;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;

namespace Reproduce.Methods.Tests;

/// <summary>Against an independent implementation.</summary>
public class GoldenTests
{
    private static readonly JsonElement Cases = JsonDocument
        .Parse(File.ReadAllText(Checkout.PathOf("tests", "golden", "cases.json")))
        .RootElement;

    public static TheoryData<int> Indices() => [.. Enumerable.Range(0, Cases.GetArrayLength())];

    [Theory]
    [MemberData(nameof(Indices))]
    public void Every_pixel_and_metric_agrees(int index)
    {
        JsonElement golden = Cases[index];
        string input = golden.GetProperty("input").GetString()!;
        var method = (IterativeMethod)BuiltInMethods.Get(golden.GetProperty("method").GetString()!);
        Settings settings = golden
            .GetProperty("settings")
            .EnumerateObject()
            .Aggregate(Settings.For(method), (all, one) => all.With(one.Name, one.Value.GetDouble()));
        var problem = new Problem(Samples.Golden($"{input}-observed"), new(Samples.Golden($"{input}-kernel")));
        Image expected = Samples.Golden(Path.GetFileNameWithoutExtension(golden.GetProperty("expected").GetString()!)),
            clean = Samples.Golden($"{input}-clean");

        Image restored = method.Restore(problem, settings).Image;

        Samples.AssertClose(expected, restored, 1e-9);
        Samples.AssertClose(expected, method.Restore<Portable>(problem, settings).Image, 1e-9);
        Assert.Equal(golden.GetProperty("psnr").GetDouble(), Metrics.Psnr(clean, restored), 1e-8);
        Assert.Equal(golden.GetProperty("ssim").GetDouble(), Metrics.Ssim(clean, restored), 1e-9);
        Assert.Equal(golden.GetProperty("re").GetDouble(), Metrics.RelativeError(clean, restored), 1e-9);
    }
}
