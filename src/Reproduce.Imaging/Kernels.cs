namespace Reproduce.Imaging;

/// <summary>The usual blurs, each of sum 1, after MATLAB's <c>fspecial</c>.</summary>
public static class Kernels
{
    /// <summary>No blur.</summary>
    public static Kernel None { get; } = new(new Image(1, 1, [1]));

    /// <summary>A Gaussian cut off to <paramref name="size"/> by <paramref name="size"/> taps.</summary>
    public static Kernel Gaussian(int size, double sigma)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sigma);

        // Relative to the taps nearest the middle, so that a tiny σ cannot make every tap zero.
        double middle = (size - 1) / 2.0, nearest = middle % 1;
        double Tap(int i) => Math.Exp((nearest * nearest - (i - middle) * (i - middle)) / sigma / sigma / 2);
        return Normalised(Image.Create(size, size, (i, j) => Tap(i) * Tap(j)));
    }

    /// <summary>The mean of a square.</summary>
    public static Kernel Mean(int size) => Normalised(Image.Create(size, size, (_, _) => 1));

    /// <summary>Defocus: each tap is the area that a disk covers of its pixel.</summary>
    public static Kernel Disk(double radius)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(radius);
        int reach = (int)Math.Ceiling(radius - 0.5);
        return reach == 0 ? None : Normalised(Image.Create(2 * reach + 1, 2 * reach + 1, (i, j) =>
                {
                    (double y, double x) = (Math.Abs(i - reach), Math.Abs(j - reach));
                    double area = Corner(x + 0.5, y + 0.5) - Corner(x - 0.5, y + 0.5) - Corner(x + 0.5, y - 0.5) + Corner(x - 0.5, y - 0.5);
                    return area > 1e-9 ? area : 0;
                }));

        // The signed area of the disk within the rectangle from the centre to (x, y).
        double Corner(double x, double y)
        {
            double width = Math.Min(Math.Abs(x), radius), height = Math.Min(Math.Abs(y), radius);
            double flat = Math.Min(width, Math.Sqrt(radius * radius - height * height));
            return Math.Sign(x * y) * (flat * height + UnderArc(width) - UnderArc(flat));
        }

        double UnderArc(double x) => (x * Math.Sqrt(radius * radius - x * x) + radius * radius * Math.Asin(x / radius)) / 2;
    }

    /// <summary>Straight motion, anticlockwise from the horizontal: each tap is 1 less its distance from a segment of length − 1.</summary>
    public static Kernel Motion(double length, double degrees)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        (double sine, double cosine) = double.SinCosPi(degrees / 180);
        double half = (length - 1) / 2;
        int rows = (int)Math.Ceiling(half * Math.Abs(sine) - 1e-9), columns = (int)Math.Ceiling(half * Math.Abs(cosine) - 1e-9);
        return Normalised(Image.Create(2 * rows + 1, 2 * columns + 1, (i, j) =>
            {
                double x = j - columns, y = rows - i, along = Math.Clamp(x * cosine + y * sine, -half, half);
                return Math.Max(0, 1 - double.Hypot(x - along * cosine, y - along * sine));
            }));
    }

    internal static Kernel Normalised(Image weights)
    {
        double sum = weights.Pixels.ToArray().Sum();
        return new(weights.Map(weight => weight / sum));
    }
}
