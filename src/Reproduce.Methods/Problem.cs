namespace Reproduce.Methods;

/// <summary>
/// Receives the estimate after each iteration, counted from 1. The view is valid only during the call.
/// </summary>
public delegate void IterationObserver(int iteration, ImageView estimate);

/// <summary>The input of a method. It includes neither the clean image nor the noise level.</summary>
public sealed class Problem(Image observed, Kernel kernel)
{
    /// <summary>The blurred and noisy image, G.</summary>
    public Image Observed { get; } = observed;

    /// <summary>The blur, H.</summary>
    public Kernel Kernel { get; private set; } = kernel;

    /// <summary>
    /// 1 where the observation is data, and 0 where it is known to be missing or faulty; null if nothing is known.
    /// <c>restore</c> fills in masked pixels from their neighbours, so a method may ignore the mask. With
    /// <c>given: [mask]</c> in an experiment, it is 0 at the black and white pixels, which keep their values.
    /// </summary>
    /// <exception cref="ArgumentException">It does not have the size of the observation.</exception>
    public Image? Mask
    {
        get;
        init => field = value is null ? null : Require.SizeOf(Observed, value, "mask");
    }

    /// <summary>Whether the blur wrapped around, or included the scene beyond the frame.</summary>
    public Boundary Boundary { get; init; } = Boundary.Periodic;

    /// <summary>How many threads the method may use. The result must not depend on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Signals that the result is no longer wanted.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>A method that calls this after each iteration gets convergence curves.</summary>
    public IterationObserver? Observer { get; init; }

    /// <summary>A method that computes its objective passes it to this after each iteration, counted from 1.</summary>
    public Action<int, double>? ObjectiveObserver { get; init; }

    internal ParallelOptions ParallelOptions =>
        new() { MaxDegreeOfParallelism = Math.Max(1, Threads), CancellationToken = Cancellation };

    /// <summary>
    /// G with the pixels that <see cref="Mask"/> marks set to black. The mask o of a data term is 0 wherever this image
    /// is exactly 0 or 1, so it leaves out both the marked pixels and salt-and-pepper noise.
    /// </summary>
    internal Image MaskedObservation()
    {
        MaskUse.Report();
        return Mask is null
            ? Observed
            : Image.Create(Mask.Rows, Mask.Columns, (i, j) => Mask[i, j] == 0 ? 0 : Observed[i, j]);
    }

    internal Problem WithKernel(Kernel replacement)
    {
        var copy = (Problem)MemberwiseClone();
        copy.Kernel = replacement;
        return copy;
    }

    /// <summary>A copy with other observers and another cancellation token, and optionally another mask.</summary>
    internal Problem With(
        IterationObserver? observer,
        Action<int, double>? objective,
        CancellationToken token,
        Image? mask = null
    ) =>
        new(Observed, Kernel)
        {
            Mask = mask ?? Mask,
            Boundary = Boundary,
            Threads = Threads,
            Cancellation = token,
            Observer = observer,
            ObjectiveObserver = objective,
        };
}
