using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Datasets.Synthetic;

/// <summary>A material: its warmth from 0 to 1, how much that varies, and the size of the variations in pixels.</summary>
internal readonly record struct Surface(double Warmth, double Texture = 0.02, double Scale = 24)
{
    public static implicit operator Surface(double warmth) => new(warmth);
}

/// <summary>Paints a map of temperatures back to front, in coordinates from 0 to 100 on both axes.</summary>
internal sealed class Sketch(int rows, int columns, int seed)
{
    private readonly double[] pixels = new double[rows * columns];
    private readonly MersenneTwister random = new(seed, threadSafe: false);

    public double Between(double low, double high) => low + (high - low) * random.NextDouble();

    public void Box(Surface surface, double x, double y, double width, double height) =>
        Polygon(surface, x, y, x + width, y, x + width, y + height, x, y + height);

    /// <summary>A convex polygon, its corners clockwise as x, y, x, y…</summary>
    public void Polygon(Surface surface, params double[] corners)
    {
        (double X, double Y)[] points = [.. corners.Chunk(2).Select(corner => (corner[0] * columns / 100, corner[1] * rows / 100))];
        (double X, double Y, double Offset)[] edges = [.. points.Zip([.. points[1..], points[0]], (from, to) =>
            {
                double length = double.Hypot(to.X - from.X, to.Y - from.Y), x = (from.Y - to.Y) / length, y = (to.X - from.X) / length;
                return (x, y, x * from.X + y * from.Y);
            })];
        Paint(surface, points.Min(p => p.X), points.Min(p => p.Y), points.Max(p => p.X), points.Max(p => p.Y), (x, y) =>
        {
            double inside = double.MaxValue;
            foreach ((double normalX, double normalY, double offset) in edges)
                inside = Math.Min(inside, normalX * x + normalY * y - offset);
            return inside + 0.5;
        });
    }

    /// <summary>A stroke with round ends. The radius is in hundredths of the height, and the edge fades over <paramref name="softness"/> pixels.</summary>
    public void Stroke(Surface surface, double x1, double y1, double x2, double y2, double radius, double softness = 1, double ragged = 0)
    {
        (x1, x2, y1, y2, radius) = (x1 * columns / 100, x2 * columns / 100, y1 * rows / 100, y2 * rows / 100, radius * rows / 100);
        double dx = x2 - x1, dy = y2 - y1, reach = radius * (1 + ragged) + softness;
        Paint(surface, Math.Min(x1, x2) - reach, Math.Min(y1, y2) - reach, Math.Max(x1, x2) + reach, Math.Max(y1, y2) + reach, (x, y) =>
        {
            double along = Math.Clamp(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy + 1e-9), 0, 1),
                u = x - x1 - along * dx,
                v = y - y1 - along * dy;
            return (radius * (ragged > 0 ? 1 + ragged * Fractal(x / 7, y / 7, seed) : 1) - Math.Sqrt(u * u + v * v)) / softness + 0.5;
        });
    }

    public void Spot(Surface surface, double x, double y, double radius, double softness = 1, double ragged = 0) =>
        Stroke(surface, x, y, x, y, radius, softness, ragged);

    /// <summary>What a camera makes of it: soft optics, darker corners, column stripes, grain and 8 bits.</summary>
    public Image Photograph()
    {
        Image soft = Convolution.Circular(
            Image.Create(rows + 4, columns + 4, (i, j) =>
                pixels[Math.Clamp(i - 2, 0, rows - 1) * columns + Math.Clamp(j - 2, 0, columns - 1)]
            ),
            Kernels.Gaussian(5, 0.75)
        );
        double[] stripes = [.. Enumerable.Range(0, columns).Select(_ => Normal.Sample(random, 0, 0.002))];
        return Image.Create(rows, columns, (i, j) =>
        {
            double u = (double)j / columns - 0.5, v = (double)i / rows - 0.5;
            double value = soft[i + 2, j + 2] * (1 - 0.2 * (u * u + v * v)) + stripes[j] + Normal.Sample(random, 0, 0.005);
            return Math.Round(255 * Math.Clamp(value, 0, 1)) / 255;
        });
    }

    /// <summary>Three octaves of value noise, from −1 to 1.</summary>
    private static double Fractal(double x, double y, int salt) =>
        0.55 * Smooth(x, y, salt) + 0.3 * Smooth(2.3 * x, 2.3 * y, salt + 1) + 0.15 * Smooth(5.1 * x, 5.1 * y, salt + 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Smooth(double x, double y, int salt)
    {
        int i = (int)Math.Floor(x), j = (int)Math.Floor(y);
        double u = x - i, v = y - j;
        (u, v) = (u * u * (3 - 2 * u), v * v * (3 - 2 * v));
        return double.Lerp(double.Lerp(Corner(i, j), Corner(i + 1, j), u), double.Lerp(Corner(i, j + 1), Corner(i + 1, j + 1), u), v);

        double Corner(int a, int b)
        {
            uint hash = (uint)(a * 374761393 + b * 668265263 + salt * 1442695041);
            hash = (hash ^ (hash >> 13)) * 1274126177;
            return (hash ^ (hash >> 16)) / 2147483648.0 - 1;
        }
    }

    private void Paint(Surface surface, double left, double top, double right, double bottom, Func<double, double, double> coverage)
    {
        int salt = random.Next(1000);
        for (int i = Math.Max(0, (int)top - 1); i < Math.Min(rows, bottom + 1); i++)
        {
            for (int j = Math.Max(0, (int)left - 1); j < Math.Min(columns, right + 1); j++)
            {
                double share = Math.Min(1, coverage(j + 0.5, i + 0.5));
                if (share > 0)
                    pixels[i * columns + j] +=
                        share
                        * (
                            surface.Warmth
                            + 2 * surface.Texture * Fractal(j / surface.Scale, i / surface.Scale, salt)
                            - pixels[i * columns + j]
                        );
            }
        }
    }
}
