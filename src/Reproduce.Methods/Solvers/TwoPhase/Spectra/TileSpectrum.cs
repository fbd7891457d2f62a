using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;

namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>The mean periodogram of overlapping square tiles under a Hann window (Welch, 1967).</summary>
internal sealed class TileSpectrum
{
    /// <summary>Lower frequencies, in cycles a pixel, say more about the window than about the scene.</summary>
    public const double Lowest = 0.03;

    private const int MostTilesAlong = 6;

    private readonly double[] window;
    private readonly double[] totals;

    public TileSpectrum(int side)
    {
        Side = side;
        window = Hann(side);

        // The window makes neighbouring frequencies alike, so every second one tells nearly all.
        Bins =
        [
            .. from k in Enumerable.Range(-side / 2, side)
            from l in Enumerable.Range(0, side / 2 + 1)
            let bin = new Bin(k, l, side)
            where (k + l) % 2 == 0 && bin.Radius > Math.Max(Lowest, 2.5 / side) && bin.Radius < 0.5
            select bin,
        ];
        totals = new double[Bins.Length];
    }

    public int Side { get; }

    public Bin[] Bins { get; }

    public int Tiles { get; private set; }

    /// <summary>How many frequencies of how many tiles have been seen.</summary>
    public int Samples => Bins.Length * Tiles;

    public static double[] Hann(int length) =>
        [.. Enumerable.Range(0, length).Select(i => Math.Pow(double.SinPi((i + 0.5) / length), 2))];

    /// <summary>By bin, on the scale on which white noise shows its variance.</summary>
    public double[] Power()
    {
        double energy = Sums.Dot(window, window);
        return Array.ConvertAll(totals, total => total / Tiles / energy / energy);
    }

    /// <summary>Adds tiles from all over a frame, which must be at least as large as one.</summary>
    public void Add(ImageView frame)
    {
        var tile = new double[Side * Side];
        foreach (int top in Starts(frame.Rows))
        {
            foreach (int left in Starts(frame.Columns))
                AddTile(frame.Crop(top, left, Side, Side), tile);
        }
    }

    /// <summary>|H|² by bin, as the window shows it: each frequency takes a sixth from either neighbour.</summary>
    [MethodImpl(Jit.Kernel)]
    public double[] Response(Kernel kernel)
    {
        Complex[,] transfer = Fft.Transfer(kernel, Side, Side);
        ReadOnlySpan<double> leak = [1 / 6.0, 2 / 3.0, 1 / 6.0];
        var response = new double[Bins.Length];
        for (int n = 0; n < Bins.Length; n++)
        {
            for (int i = 0; i < 3; i++)
            {
                for (int j = 0; j < 3; j++)
                    response[n] += leak[i] * leak[j] * PowerAt(transfer, Bins[n].K + i - 1, Bins[n].L + j - 1);
            }
        }

        return response;
    }

    /// <summary>The squared size at any frequency, from the half spectrum of a real image.</summary>
    [MethodImpl(Jit.Inline)]
    private double PowerAt(Complex[,] half, int k, int l)
    {
        int last = Side - 1;
        Complex value = l >= 0 && l <= Side / 2 ? half[k & last, l] : half[-k & last, -l & last];
        return value.Real * value.Real + value.Imaginary * value.Imaginary;
    }

    private IEnumerable<int> Starts(int length)
    {
        int gaps = Math.Min(MostTilesAlong - 1, (length - Side + Side / 2 - 1) / (Side / 2));
        return Enumerable.Range(0, gaps + 1).Select(i => (length - Side) * i / Math.Max(1, gaps));
    }

    [MethodImpl(Jit.Kernel)]
    private void AddTile(ImageView source, double[] tile)
    {
        double mean = 0;
        for (int i = 0; i < Side; i++)
            mean += window[i] * Sums.Dot(source.Row(i), window) / (Side * Side / 4);
        for (int i = 0; i < Side; i++)
        {
            ReadOnlySpan<double> row = source.Row(i);
            for (int j = 0; j < Side; j++)
                tile[i * Side + j] = window[i] * window[j] * (row[j] - mean);
        }

        Complex[,] spectrum = Fft.Forward(Image.Adopt(Side, Side, tile));
        for (int n = 0; n < Bins.Length; n++)
            totals[n] += PowerAt(spectrum, Bins[n].K, Bins[n].L);
        Tiles++;
    }

    /// <summary>A frequency: K cycles down and L across a tile, whose side is a power of two.</summary>
    public readonly record struct Bin(int K, int L, int Side)
    {
        /// <summary>In cycles a pixel.</summary>
        public double Radius { get; } = double.Hypot(K, L) / Side;
    }
}
