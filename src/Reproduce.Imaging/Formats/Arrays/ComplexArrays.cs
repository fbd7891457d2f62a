namespace Reproduce.Imaging.Formats.Arrays;

/// <summary>
/// Reads a complex array as its real part, if the imaginary part is only rounding error, as after an inverse FFT.
/// </summary>
internal static class ComplexArrays
{
    /// <summary>The largest max|imaginary| / max|real| that counts as rounding error, even in float32.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>For separate parts, as MATLAB stores them. Errors begin with <paramref name="subject"/>.</summary>
    public static NumericArray FromParts(string subject, NumericArray real, NumericArray imaginary) =>
        real with { IsReal = false, Data = new(() => CheckedRealPart(subject, real, imaginary)) };

    /// <summary>For data in which each real sample is followed by its imaginary one, as in NumPy and HDF5.</summary>
    public static NumericArray FromPairs(string subject, NumericArray pairs)
    {
        NumericArray Part(int part) => pairs with { Data = new(() => EverySecondSample(pairs, part)) };
        return FromParts(subject, Part(0), Part(1));
    }

    private static ArraySegment<byte> EverySecondSample(NumericArray pairs, int first)
    {
        int size = pairs.StorageType.Bytes;
        ArraySegment<byte> data = pairs.Data.Value;
        Limits.RequireBytes(2 * pairs.Length * size, data.Count);
        var samples = new byte[(int)pairs.Length * size];
        for (int start = 0; start < samples.Length; start += size)
            data.AsSpan(2 * start + first * size, size).CopyTo(samples.AsSpan(start));
        return samples;
    }

    private static ArraySegment<byte> CheckedRealPart(string subject, NumericArray real, NumericArray imaginary)
    {
        ArraySegment<byte> realData = real.CheckedData();
        ArraySegment<byte> imaginaryData = imaginary.CheckedData();
        double maxReal = 0;
        double maxImaginary = 0;
        for (long i = 0, count = (long)real.Length; i < count; i++)
        {
            double value = real.StorageType.Decode(realData, i, real.IsBigEndian);
            if (!double.IsFinite(value))
                continue;
            maxReal = Math.Max(maxReal, Math.Abs(value));
            double other = imaginary.StorageType.Decode(imaginaryData, i, imaginary.IsBigEndian);
            maxImaginary = Math.Max(maxImaginary, Math.Abs(other));
        }

        if (maxImaginary <= Tolerance * maxReal)
            return realData;
        throw new BadInputException(
            FormattableString.Invariant($"{subject} is complex, with an imaginary part of up to {maxImaginary:G3} ")
            + FormattableString.Invariant($"beside a real part of up to {maxReal:G3}. ")
            + "Save its real part or its magnitude, whichever you mean.");
    }
}
