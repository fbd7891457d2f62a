namespace Reproduce.Imaging.Compute;

/// <summary>
/// A SIMD vector of doubles. Each kernel is written once against this, and compiled for <see cref="Wide"/> or
/// <see cref="Portable"/>.
/// </summary>
internal unsafe interface ILanes<TV> : IArithmetic<TV>
    where TV : unmanaged, ILanes<TV>
{
    static abstract TV operator -(TV a, TV b);

    static abstract TV operator -(TV a);

    static abstract TV Min(TV a, TV b);

    static abstract TV Max(TV a, TV b);

    static abstract TV Abs(TV a);

    static abstract TV CopySign(TV size, TV sign);

    /// <summary>A mask of the lanes where a &gt; b.</summary>
    static abstract TV Above(TV a, TV b);

    /// <summary>A mask of the lanes where a ≠ b.</summary>
    static abstract TV Differs(TV a, TV b);

    static abstract TV Select(TV mask, TV whereSet, TV elsewhere);

    /// <summary>a raised to a fixed exponent, for a positive, normal a.</summary>
    static abstract TV Power(TV a, FixedPower power);

    /// <summary>Transposes a square of vectors. Steps are in vectors.</summary>
    static abstract void Transpose(TV* source, nint sourceStep, TV* destination, nint destinationStep);
}
