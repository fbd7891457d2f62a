using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Reproduce.Imaging;

/// <summary>The values that impulses take.</summary>
internal enum Impulses
{
    SaltAndPepper,
    RandomValued,
}

/// <summary>How an observation is made: blur, Gaussian noise, rounding to 8 bits, then impulses.</summary>
/// <param name="Kernel">The blur.</param>
/// <param name="Density">The share of pixels that an impulse replaces, from 0 to 1.</param>
internal sealed record Degradation(Kernel Kernel, double Density)
{
    public int Seed { get; init; } = 1;

    public bool Quantize { get; init; } = true;

    public Boundary Boundary { get; init; } = Boundary.Periodic;

    public Impulses Impulses { get; init; } = Impulses.SaltAndPepper;

    /// <summary>The standard deviation of the Gaussian noise, where white is 1.</summary>
    public double GaussianNoise { get; init; }

    /// <summary>
    /// What a restoration is scored against. An open boundary keeps only the pixels whose blur lies wholly
    /// inside <paramref name="clean"/>, so that the unseen margin is real scene and not a guess.
    /// </summary>
    public Image Reference(Image clean)
    {
        Kernel.RequireFits(clean);
        return Boundary == Boundary.Periodic
            ? clean
            : clean.Crop(
                Kernel.ReachUp,
                Kernel.ReachLeft,
                clean.Rows - Kernel.Weights.Rows + 1,
                clean.Columns - Kernel.Weights.Columns + 1
            );
    }

    /// <summary>The observation, of the size of <see cref="Reference"/>.</summary>
    public Image Apply(Image clean)
    {
        Image image = Reference(Convolution.Circular(clean, Kernel));
        byte[] imageHash = SHA256.HashData(MemoryMarshal.AsBytes(clean.Pixels));
        if (GaussianNoise > 0)
        {
            Random grain = Draws(imageHash, "gaussian");
            image = image.Map(pixel => pixel + Normal.Sample(grain, 0, GaussianNoise));
        }

        if (Quantize)
            image = image.Map(ToEightBits);

        Random draws = Draws(imageHash, "impulses");
        return image.Map(pixel => WithImpulse(pixel, draws.NextDouble()));
    }

    private static double ToEightBits(double pixel) => Math.Round(255 * Math.Clamp(pixel, 0, 1), MidpointRounding.AwayFromZero) / 255;

    private double WithImpulse(double pixel, double draw)
    {
        if (draw >= Density)
            return pixel;
        if (Impulses == Impulses.SaltAndPepper)
            return draw < Density / 2 ? 0 : 1;
        return Quantize ? Math.Floor(256 * draw / Density) / 255 : draw / Density;
    }

    // The draws depend on the seed, the pixels and the density alone, so every method and every blur meets the same impulses.
    private MersenneTwister Draws(byte[] imageHash, string purpose)
    {
        string identity = string.Create(CultureInfo.InvariantCulture, $"{purpose} {Seed} {Density:R} {Convert.ToHexString(imageHash)}");
        return new MersenneTwister(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(identity))), threadSafe: false);
    }
}
