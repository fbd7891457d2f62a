namespace Reproduce.Imaging.Compute;

/// <summary>
/// A SIMD vector of doubles. Each kernel is written once against this, and compiled for <see cref="Wide"/> or
/// <see cref="Portable"/>.
/// </summary>
internal unsafe interface ILanes<TV>
    where TV : unmanaged, ILanes<TV>
{
    static abstract int Count { get; }

    static abstract TV operator +(TV a, TV b);

    static abstract TV operator -(TV a, TV b);

    static abstract TV operator -(TV a);

    static abstract TV operator *(TV a, TV b);

    static abstract TV operator /(TV a, TV b);

    /// <summary>
    /// Keeps the lanes of <paramref name="a"/> where <paramref name="mask"/> is set; the others become 0, even if NaN.
    /// </summary>
    static abstract TV operator &(TV a, TV mask);

    static abstract TV Of(double value);

    /// <summary>a·b + c.</summary>
    static abstract TV MulAdd(TV a, TV b, TV c);

    static abstract TV Min(TV a, TV b);

    static abstract TV Max(TV a, TV b);

    static abstract TV Abs(TV a);

    static abstract TV Sqrt(TV a);

    static abstract TV CopySign(TV size, TV sign);

    /// <summary>A mask of the lanes where a &gt; b.</summary>
    static abstract TV Above(TV a, TV b);

    /// <summary>A mask of the lanes where a ≠ b.</summary>
    static abstract TV Differs(TV a, TV b);

    static abstract TV Select(TV mask, TV whereSet, TV elsewhere);

    /// <summary>1/√a to double precision, for a positive, normal a.</summary>
    static abstract TV InverseSqrt(TV a);

    /// <summary>a raised to a fixed exponent, for a positive, normal a.</summary>
    static abstract TV Power(TV a, FixedPower power);

    /// <summary>
    /// Each lane of <paramref name="centre"/> plus its two neighbours, in a row that continues in the other two
    /// vectors.
    /// </summary>
    static abstract TV SumOfThree(TV left, TV centre, TV right);

    static abstract double Sum(TV a);

    /// <summary>Transposes a square of <see cref="Count"/> vectors. Steps are in vectors.</summary>
    static abstract void Transpose(TV* source, nint sourceStep, TV* destination, nint destinationStep);
}
