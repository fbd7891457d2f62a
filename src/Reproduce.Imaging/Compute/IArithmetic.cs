namespace Reproduce.Imaging.Compute;

/// <summary>A SIMD vector of doubles or of singles, with what group shrinkage needs of it.</summary>
internal unsafe interface IArithmetic<TV>
    where TV : unmanaged, IArithmetic<TV>
{
    static abstract int Count { get; }

    /// <summary>Added to a square, it keeps that from being subnormal, which is slow on many processors.</summary>
    static abstract double LeastSquare { get; }

    static abstract TV operator +(TV a, TV b);

    static abstract TV operator *(TV a, TV b);

    static abstract TV operator /(TV a, TV b);

    /// <summary>
    /// Keeps the lanes of <paramref name="a"/> where <paramref name="mask"/> is set; the others become 0, even if NaN.
    /// </summary>
    static abstract TV operator &(TV a, TV mask);

    static abstract TV Of(double value);

    /// <summary>Reads <see cref="Count"/> doubles.</summary>
    static abstract TV Load(double* source);

    /// <summary>Writes <see cref="Count"/> doubles.</summary>
    static abstract void Store(TV a, double* destination);

    /// <summary>a·b + c.</summary>
    static abstract TV MulAdd(TV a, TV b, TV c);

    static abstract TV Sqrt(TV a);

    /// <summary>1/√a to the full precision of a lane, for a positive, normal a.</summary>
    static abstract TV InverseSqrt(TV a);

    /// <summary>
    /// Each lane of <paramref name="centre"/> plus its two neighbours, in a row that continues in the other two
    /// vectors.
    /// </summary>
    static abstract TV SumOfThree(TV left, TV centre, TV right);

    static abstract double Sum(TV a);
}
