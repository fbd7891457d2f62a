using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Pixels;

/// <summary>Finds clusters of dead or hot pixels: small blobs with a sharp edge, which a blur cannot leave.</summary>
internal sealed class Clusters(Image observed, Kernel kernel, PixelKind[] kinds)
{
    private const int Smallest = 4;
    private const int LargestGrey = 36;
    private const int LargestExtreme = 256;
    private const double LeastJump = 0.02;

    /// <summary>A blurred edge goes on beyond the blob. A defect's first step is this many times the next.</summary>
    private const double Sharpness = 3;

    private readonly (int Rows, int Columns) footprint = Footprint(kernel.Weights);

    /// <summary>One white pixel of the scene may stand out by the largest tap, with as sharp an edge.</summary>
    private readonly double leastGreyJump = Math.Max(LeastJump, 0.8 * kernel.Weights.Pixels.ToArray().Max());
    private readonly List<int> blob = [];
    private readonly HashSet<int> members = [];

    /// <summary>Marks them, and counts them.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Mark(bool straysAreRare)
    {
        ReadOnlySpan<double> pixels = observed.Pixels;
        int found = 0;
        for (int at = 3; at < kinds.Length; at++)
        {
            // Every blob has a left edge, and starting only there leaves the inside of saturated regions alone.
            if (kinds[at] == PixelKind.Grey || (kinds[at] == PixelKind.Stray && straysAreRare))
            {
                int left = kinds[at - 1] == PixelKind.Extreme ? at - 2 : at - 1;
                double jump = Math.Abs(pixels[at] - pixels[left]);
                if (jump < leastGreyJump || kinds[left] != PixelKind.Grey)
                    continue;
                double before = Math.Abs(pixels[left] - pixels[left - 1]);
                bool isRamp = kinds[left - 1] == PixelKind.Grey && jump < Sharpness * before;
                found += !isRamp && TryMark(at, jump / 2, LargestGrey) ? 1 : 0;
            }
            else if (kinds[at] == PixelKind.Saturated && kinds[at - 1] != PixelKind.Saturated)
            {
                found += TryMark(at, 0, LargestExtreme) ? 1 : 0;
            }
        }

        return found;
    }

    /// <summary>The size of the box round the taps that are above a hundredth of the largest.</summary>
    private static (int Rows, int Columns) Footprint(Image taps)
    {
        double least = taps.Pixels.ToArray().Max(Math.Abs) / 100;
        int[] large = [.. Enumerable.Range(0, taps.Pixels.Length).Where(at => Math.Abs(taps.Pixels[at]) >= least)];
        return Extent(large, taps.Columns);
    }

    private static (int Rows, int Columns) Extent(IReadOnlyList<int> pixels, int columns) =>
        (
            pixels.Max() / columns - pixels.Min() / columns + 1,
            pixels.Max(at => at % columns) - pixels.Min(at => at % columns) + 1
        );

    private bool TryMark(int seed, double tolerance, int largest)
    {
        if (!TryGrow(seed, tolerance, largest) || blob.Count < Smallest || !HasSharpEdge())
            return false;

        // Only one side of a blob on the frame's edge is seen, which is too little to condemn a grey one.
        if (observed.Pixels[seed] is not (0 or 1) && blob.Exists(IsOnEdge))
            return false;

        // A very bright point of the scene shows the kernel's own outline, which may be sharp.
        (int rows, int columns) = Extent(blob, observed.Columns);
        if (observed.Pixels[seed] != 0 && rows >= footprint.Rows && columns >= footprint.Columns)
            return false;
        foreach (int at in blob)
            kinds[at] = kinds[at] == PixelKind.Dead ? PixelKind.Dead : PixelKind.Cluster;
        return true;
    }

    /// <summary>Gathers the connected pixels that are like the seed, unless there are too many.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool TryGrow(int seed, double tolerance, int largest)
    {
        blob.Clear();
        members.Clear();
        blob.Add(seed);
        members.Add(seed);
        for (int next = 0; next < blob.Count && blob.Count <= largest; next++)
        {
            for (int direction = 0; direction < 9; direction++)
            {
                int at = Neighbour(blob[next], direction, 1);
                if (at >= 0 && Math.Abs(observed.Pixels[at] - observed.Pixels[seed]) <= tolerance && members.Add(at))
                    blob.Add(at);
            }
        }

        return blob.Count <= largest;
    }

    /// <summary>Whether the blob stands above or below all round, and mostly by a sharp step.</summary>
    private bool HasSharpEdge()
    {
        int steps = 0;
        int rises = 0;
        int sharp = 0;
        foreach (int inside in blob)
        {
            for (int direction = 0; direction < 9; direction++)
            {
                int first = Neighbour(inside, direction, 1);
                int second = Neighbour(inside, direction, 2);
                if (!IsGreyOutside(first) || !IsGreyOutside(second))
                    continue;
                double jump = Math.Abs(observed.Pixels[first] - observed.Pixels[inside]);
                double beyond = Math.Abs(observed.Pixels[second] - observed.Pixels[first]);
                steps++;
                rises += observed.Pixels[first] > observed.Pixels[inside] ? 1 : 0;
                sharp += jump > LeastJump && jump > Sharpness * beyond ? 1 : 0;
            }
        }

        return steps >= 6 && Math.Min(rises, steps - rises) <= steps / 20 && 3 * sharp >= 2 * steps;
    }

    private bool IsOnEdge(int at) => Neighbour(at, 0, 1) < 0 || Neighbour(at, 8, 1) < 0;

    private bool IsGreyOutside(int at) => at >= 0 && kinds[at] == PixelKind.Grey && !members.Contains(at);

    /// <summary>The pixel at a distance in one of the directions of a 3×3 square, or −1 outside the frame.</summary>
    private int Neighbour(int at, int direction, int distance)
    {
        int row = at / observed.Columns + distance * (direction / 3 - 1);
        int column = at % observed.Columns + distance * (direction % 3 - 1);
        bool isInside = (uint)row < observed.Rows && (uint)column < observed.Columns;
        return isInside ? row * observed.Columns + column : -1;
    }
}
