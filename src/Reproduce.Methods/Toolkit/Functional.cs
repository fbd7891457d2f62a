using Reproduce.Methods.AdmmCore;
using Reproduce.Methods.AdmmCore.Functions;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Toolkit;

/// <summary>
/// A weighted function g of the images Z that an <see cref="Operator"/> gives, together with its proximal operator.
/// Sums run over every pixel of every image.
/// </summary>
public sealed class Functional
{
    private bool skipsBlackAndWhite;
    private Image[] masks = [];

    private Functional(IFunction function, double weight)
    {
        Function = function;
        Weight = Require.NotNegative(weight);
    }

    /// <summary>The constraint 0 ≤ Z ≤ 1.</summary>
    public static Functional Box { get; } = Between(0, 1);

    internal IFunction Function { get; }

    internal double Weight { get; }

    internal bool SubtractsObserved { get; private set; }

    /// <summary>weight·Σ|Z|, by soft thresholding. On the gradient it is anisotropic TV.</summary>
    public static Functional L1(double weight = 1) => Lp(weight, 1);

    /// <summary>
    /// weight·Σ|Z|ᵖ for 0 &lt; p ≤ 1, by p-shrinkage: sign(Y)·max(|Y| − t²⁻ᵖ·|Y|ᵖ⁻¹, 0). For p &lt; 1 that is the
    /// usual approximation of the proximal operator, and not the operator itself.
    /// </summary>
    public static Functional Lp(double weight, double p)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Require.Positive(p), 1, nameof(p));
        return new(new LpFunction(p), weight);
    }

    /// <summary>weight·½ΣZ².</summary>
    public static Functional Squares(double weight = 1) => new(new SquaresFunction(), weight);

    /// <summary>
    /// weight·Σ√(Z₁² + Z₂² + …), which shrinks a pair of images, or a larger stack, by its length at each pixel. On the
    /// gradient it is isotropic TV.
    /// </summary>
    public static Functional Isotropic(double weight = 1) => new(new IsotropicFunction(), weight);

    /// <summary>
    /// weight·φ(Z), overlapping group sparsity: the sum of the Euclidean norms of all k×k groups in each image. Its
    /// proximal operator is approximated by <paramref name="steps"/> majorization–minimization steps, in single
    /// precision unless <paramref name="exact"/>.
    /// </summary>
    public static Functional Group(int k, double weight = 1, int steps = 5, bool exact = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(k);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(k, GroupSettings.MaxSize);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(steps);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps, GroupSettings.MaxSteps);
        return new(new GroupFunction(new(k, steps, ForcesDoubles: exact)), weight);
    }

    /// <summary>The constraint low ≤ Z ≤ high. Either bound may be infinite. It adds 0 to the objective.</summary>
    public static Functional Between(double low, double high)
    {
        if (double.IsNaN(low) || double.IsNaN(high) || low > high)
            throw new ArgumentException("The bounds must be numbers, the lower one first.", nameof(low));
        return new(new BoxFunction(low, high), 1);
    }

    /// <summary>The data term weight·Σ|Z − G|ᵖ. It is short for <c>Lp(weight, p).FromObserved()</c>.</summary>
    public static Functional Misfit(double weight, double p = 1) => Lp(weight, p).FromObserved();

    /// <summary>weight·g(Z) for a g of your own that treats each pixel alone.</summary>
    /// <param name="weight">The weight.</param>
    /// <param name="proximal">Is given one row at a time, from several threads at once.</param>
    /// <param name="value">The sum of g over such a row. Without it, the model has no objective.</param>
    public static Functional PerPixel(double weight, PixelProximal proximal, PixelValue? value = null)
    {
        ArgumentNullException.ThrowIfNull(proximal);
        return new(new CustomPixelFunction(proximal, value), weight);
    }

    /// <summary>weight·g(Z) for a g of your own that needs whole images, such as a denoiser.</summary>
    /// <param name="weight">The weight.</param>
    /// <param name="proximal">Is called once in each iteration.</param>
    /// <param name="value">g. Without it, the model has no objective.</param>
    public static Functional PerImage(double weight, ImageProximal proximal, ImageValue? value = null)
    {
        ArgumentNullException.ThrowIfNull(proximal);
        return new(new CustomImageFunction(proximal, value), weight);
    }

    /// <summary>This functional as a data term, g(Z − G). It leaves out the margin of an open boundary.</summary>
    public Functional FromObserved()
    {
        var copy = (Functional)MemberwiseClone();
        copy.SubtractsObserved = true;
        return copy;
    }

    /// <summary>
    /// This functional without the pixels at which the observation is exactly 0 or 1, and without those at which
    /// <see cref="Problem.Mask"/> is 0.
    /// </summary>
    public Functional Masked()
    {
        var copy = (Functional)MemberwiseClone();
        copy.skipsBlackAndWhite = true;
        return copy;
    }

    /// <summary>This functional without the pixels at which <paramref name="mask"/> is 0.</summary>
    /// <param name="mask">Has the size of the observation, and no values but 0 and 1.</param>
    public Functional Masked(Image mask)
    {
        ArgumentNullException.ThrowIfNull(mask);
        if (mask.Pixels.ToArray().Any(pixel => pixel is not (0 or 1)))
            throw new ArgumentException("A mask keeps a pixel with 1 and leaves it out with 0.", nameof(mask));
        var copy = (Functional)MemberwiseClone();
        copy.masks = [.. masks, mask];
        return copy;
    }

    /// <summary>The product of all its masks, or null if it has none.</summary>
    internal Image? MaskFor(Problem problem)
    {
        Image? all = skipsBlackAndWhite ? problem.MaskedObservation().Map(pixel => pixel is 0 or 1 ? 0 : 1) : null;
        foreach (Image mask in masks)
        {
            Require.SizeOf(problem.Observed, mask);
            Image earlier = all ?? mask;
            all = Image.Create(mask.Rows, mask.Columns, (i, j) => earlier[i, j] * mask[i, j]);
        }

        if (all is not null)
            MaskUse.ReportIfCovers(all, problem.Observed);
        return all;
    }
}
