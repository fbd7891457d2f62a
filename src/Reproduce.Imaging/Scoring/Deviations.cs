namespace Reproduce.Imaging.Scoring;

/// <summary>Sums over the pixels of some function of a difference.</summary>
internal static class Deviations
{
    /// <summary>Σ size(F − X).</summary>
    public static double Between(Image reference, Image estimate, Func<double, double> size)
    {
        Metrics.RequireSameSize(reference, estimate.AsView());
        ReadOnlySpan<double> clean = reference.Pixels;
        ReadOnlySpan<double> restored = estimate.Pixels;
        double sum = 0;
        for (int i = 0; i < clean.Length; i++)
            sum += size(restored[i] - clean[i]);
        return sum;
    }

    /// <summary>Σ size(X − X̄).</summary>
    public static double FromMean(Image image, Func<double, double> size)
    {
        double total = 0;
        foreach (double pixel in image.Pixels)
            total += pixel;
        double mean = total / image.Pixels.Length;

        double sum = 0;
        foreach (double pixel in image.Pixels)
            sum += size(pixel - mean);
        return sum;
    }
}
