namespace Reproduce.Imaging;

/// <summary>How close an estimate is to a reference. White is 1, and nothing is clipped or rounded.</summary>
public static class Metrics
{
    /// <summary>10·log₁₀(1 / mean squared error), in dB. Infinite for equal images.</summary>
    public static double Psnr(Image reference, Image estimate) =>
        -10 * Math.Log10(SquaredError(reference, estimate.AsView()) / reference.Pixels.Length);

    /// <summary>‖estimate − reference‖ / ‖reference‖.</summary>
    /// <exception cref="BadInputException">The reference is all black.</exception>
    public static double RelativeError(Image reference, Image estimate) =>
        Math.Sqrt(SquaredError(reference, estimate.AsView()) / Energy(reference));

    /// <summary>Mean SSIM over the valid region: an 11×11 Gaussian window of σ 1.5, constants 0.01, 0.03.</summary>
    /// <exception cref="BadInputException">The images are smaller than the window.</exception>
    public static double Ssim(Image reference, Image estimate)
    {
        RequireSameSize(reference, estimate.AsView());
        return StructuralSimilarity.Mean(reference, estimate);
    }

    /// <summary>Refuses a reference on which one of the three is undefined, so that no solve is wasted on it.</summary>
    internal static void RequireScorable(Image reference)
    {
        StructuralSimilarity.RequireWindowFits(reference);
        Energy(reference);
    }

    /// <summary>‖estimate − reference‖².</summary>
    internal static double SquaredError(Image reference, ImageView estimate)
    {
        RequireSameSize(reference, estimate);
        double sum = 0;
        for (int row = 0; row < reference.Rows; row++)
            sum += Sums.SquaredDistance(reference.Row(row), estimate.Row(row));
        return sum;
    }

    /// <summary>‖reference‖².</summary>
    internal static double Energy(Image reference)
    {
        double energy = Sums.Dot(reference.Pixels, reference.Pixels);
        if (energy == 0)
        {
            throw new BadInputException(
                "The reference is all black, so its relative error is undefined. Use an image with some signal."
            );
        }

        return energy;
    }

    internal static void RequireSameSize(Image reference, ImageView estimate)
    {
        if (reference.Rows != estimate.Rows || reference.Columns != estimate.Columns)
        {
            throw new BadInputException(
                $"The reference is {reference.Columns}×{reference.Rows} "
                    + $"and the image is {estimate.Columns}×{estimate.Rows}. Crop them to the same size."
            );
        }
    }
}
