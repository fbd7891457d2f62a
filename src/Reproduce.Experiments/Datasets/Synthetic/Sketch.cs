using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Datasets.Synthetic;

/// <summary>A material: its warmth from 0 to 1, how much that varies, and over how many pixels.</summary>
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
        Point[] points = [.. corners.Chunk(2).Select(corner => InPixels(corner[0], corner[1]))];
        Edge[] edges = [.. points.Zip([.. points[1..], points[0]], Edge.Between)];
        Paint(surface, points, reach: 0, (x, y) =>
        {
            double inside = double.MaxValue;
            foreach (Edge edge in edges)
                inside = Math.Min(inside, edge.NormalX * x + edge.NormalY * y - edge.Offset);
            return inside + 0.5;
        });
    }

    /// <summary>
    /// A stroke with round ends. The radius is in hundredths of the height, and the edge fades over
    /// <paramref name="softness"/> pixels.
    /// </summary>
    public void Stroke(
        Surface surface,
        double x1,
        double y1,
        double x2,
        double y2,
        double radius,
        double softness = 1,
        double ragged = 0)
    {
        Point from = InPixels(x1, y1);
        Point to = InPixels(x2, y2);
        double width = radius * rows / 100;
        double dx = to.X - from.X;
        double dy = to.Y - from.Y;
        Paint(surface, [from, to], reach: width * (1 + ragged) + softness, (x, y) =>
        {
            double along = Math.Clamp(((x - from.X) * dx + (y - from.Y) * dy) / (dx * dx + dy * dy + 1e-9), 0, 1);
            double u = x - from.X - along * dx;
            double v = y - from.Y - along * dy;
            double swell = ragged > 0 ? 1 + ragged * Fractal(x / 7, y / 7, seed) : 1;
            return (width * swell - Math.Sqrt(u * u + v * v)) / softness + 0.5;
        });
    }

    public void Spot(Surface surface, double x, double y, double radius, double softness = 1, double ragged = 0) =>
        Stroke(surface, x, y, x, y, radius, softness, ragged);

    /// <summary>What a camera makes of it: soft optics, darker corners, column stripes, grain and 8 bits.</summary>
    public Image Photograph()
    {
        Image padded = Image.Create(rows + 4, columns + 4, (i, j) =>
            pixels[Math.Clamp(i - 2, 0, rows - 1) * columns + Math.Clamp(j - 2, 0, columns - 1)]);
        Image soft = Convolution.Circular(padded, Kernels.Gaussian(5, 0.75));
        var stripes = new double[columns];
        for (int j = 0; j < columns; j++)
            stripes[j] = Normal.Sample(random, 0, 0.002);
        return Image.Create(rows, columns, (i, j) =>
        {
            double u = (double)j / columns - 0.5;
            double v = (double)i / rows - 0.5;
            double shaded = soft[i + 2, j + 2] * (1 - 0.2 * (u * u + v * v));
            double value = shaded + stripes[j] + Normal.Sample(random, 0, 0.005);
            return Math.Round(255 * Math.Clamp(value, 0, 1)) / 255;
        });
    }

    /// <summary>Three octaves of value noise, from −1 to 1.</summary>
    private static double Fractal(double x, double y, int salt) =>
        0.55 * Smooth(x, y, salt)
        + 0.3 * Smooth(2.3 * x, 2.3 * y, salt + 1)
        + 0.15 * Smooth(5.1 * x, 5.1 * y, salt + 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Smooth(double x, double y, int salt)
    {
        int i = (int)Math.Floor(x);
        int j = (int)Math.Floor(y);
        double u = Eased(x - i);
        double upper = double.Lerp(Corner(i, j), Corner(i + 1, j), u);
        double lower = double.Lerp(Corner(i, j + 1), Corner(i + 1, j + 1), u);
        return double.Lerp(upper, lower, Eased(y - j));

        static double Eased(double share) => share * share * (3 - 2 * share);

        double Corner(int a, int b)
        {
            uint hash = (uint)(a * 374761393 + b * 668265263 + salt * 1442695041);
            hash = (hash ^ (hash >> 13)) * 1274126177;
            return (hash ^ (hash >> 16)) / 2147483648.0 - 1;
        }
    }

    private Point InPixels(double x, double y) => new(x * columns / 100, y * rows / 100);

    /// <summary>Paints within <paramref name="reach"/> of the box around the points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Paint(Surface surface, Point[] points, double reach, Func<double, double, double> coverage)
    {
        double left = points.Min(point => point.X) - reach;
        double top = points.Min(point => point.Y) - reach;
        double right = points.Max(point => point.X) + reach;
        double bottom = points.Max(point => point.Y) + reach;
        int salt = random.Next(1000);
        for (int i = Math.Max(0, (int)top - 1); i < Math.Min(rows, bottom + 1); i++)
        {
            for (int j = Math.Max(0, (int)left - 1); j < Math.Min(columns, right + 1); j++)
            {
                double share = Math.Min(1, coverage(j + 0.5, i + 0.5));
                if (share <= 0)
                    continue;
                double texture = 2 * surface.Texture * Fractal(j / surface.Scale, i / surface.Scale, salt);
                pixels[i * columns + j] += share * (surface.Warmth + texture - pixels[i * columns + j]);
            }
        }
    }

    private readonly record struct Point(double X, double Y);

    /// <summary>A line, as the points whose product with its inward normal is the offset.</summary>
    private readonly record struct Edge(double NormalX, double NormalY, double Offset)
    {
        public static Edge Between(Point from, Point to)
        {
            double length = double.Hypot(to.X - from.X, to.Y - from.Y);
            double x = (from.Y - to.Y) / length;
            double y = (to.X - from.X) / length;
            return new(x, y, x * from.X + y * from.Y);
        }
    }
}
