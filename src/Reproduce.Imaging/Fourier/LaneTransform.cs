using System.Numerics;
using Reproduce.Imaging.Compute;

namespace Reproduce.Imaging.Fourier;

/// <summary>
/// A forward, unscaled DFT of one length, in every lane at once. It has scratch memory, so it serves one thread.
/// </summary>
internal abstract unsafe class LaneTransform<TV>
    where TV : unmanaged, ILanes<TV>
{
    public static LaneTransform<TV> Create(int length, Workspace<TV> workspace) =>
        FftSizes.Radices(length) is { } radices
            ? new MixedRadix<TV>(length, radices, workspace)
            : new Bluestein<TV>(length, workspace);

    /// <summary>Source and destination must not overlap.</summary>
    public abstract void Run(ComplexLanes<TV>* source, ComplexLanes<TV>* destination);

    /// <summary>e^(2πi·numerator/denominator).</summary>
    protected static Complex Root(long numerator, long denominator)
    {
        (double sine, double cosine) = double.SinCosPi(2.0 * (numerator % denominator) / denominator);
        return new(cosine, sine);
    }
}
