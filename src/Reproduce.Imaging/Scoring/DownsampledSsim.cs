namespace Reproduce.Imaging.Scoring;

/// <summary>SSIM as Wang's later <c>ssim.m</c> has it, which first shrinks both images to about 256 pixels.</summary>
internal static class DownsampledSsim
{
    public static QualityMeasure Measure { get; } = new("ssim_downsampled", "Downsampled SSIM", Better.Higher, 4)
    {
        Description = "SSIM after both images are shrunk to about 256 pixels a side, as in Wang's ssim.m.",
        Of = images => Of(images.Reference, images.Estimate),
        Merit = Ssim.Measure.Merit,
    };

    private static double Of(Image reference, Image estimate)
    {
        Metrics.RequireSameSize(reference, estimate.AsView());
        double side = Math.Min(reference.Rows, reference.Columns);
        int factor = Math.Max(1, (int)Math.Round(side / 256, MidpointRounding.AwayFromZero));
        return Metrics.Ssim(Shrunk(reference, factor), Shrunk(estimate, factor));
    }

    /// <summary>The means of f×f blocks at every f-th pixel, centred and mirrored as <c>imfilter</c> does.</summary>
    private static Image Shrunk(Image image, int factor)
    {
        int before = (factor - 1) / 2;
        return Image.Create((image.Rows + factor - 1) / factor, (image.Columns + factor - 1) / factor, BlockMean);

        double BlockMean(int row, int column)
        {
            double sum = 0;
            for (int i = 0; i < factor; i++)
            {
                ReadOnlySpan<double> line = image.Row(Mirrored(row * factor - before + i, image.Rows));
                for (int j = 0; j < factor; j++)
                    sum += line[Mirrored(column * factor - before + j, image.Columns)];
            }

            return sum / (factor * factor);
        }
    }

    private static int Mirrored(int index, int length)
    {
        if (index < 0)
            return -1 - index;
        return index < length ? index : 2 * length - 1 - index;
    }
}
