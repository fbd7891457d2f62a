using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>
/// A Gaussian prior on the DCT coefficients of 6×6 patches, at every column and every second row: the quadratic form
/// Σ c²/variance, where each variance comes from the same coefficient of an earlier estimate.
/// </summary>
internal sealed class PatchPrior<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int Side = 6, RowStep = 2;

    private readonly Workspace<TV> workspace;
    private readonly Line<TV>[][] columns, shares, sums;
    private readonly Line<TV>[] discarded;

    /// <summary>For each row of patches and each vertical frequency, the six horizontal ones side by side.</summary>
    private readonly Block<Six<TV>>[] precisions;

    public PatchPrior(Workspace<TV> workspace)
    {
        this.workspace = workspace;
        Line<TV>[][] PerBand() => [.. workspace.Bands.Select(_ => workspace.Lines(Side, halo: Side))];
        (columns, shares, sums, discarded) = (PerBand(), PerBand(), PerBand(), workspace.LinePerBand());
        precisions =
        [
            .. Enumerable
                .Range(0, (workspace.Rows + RowStep - 1) / RowStep * Side)
                .Select(_ => workspace.Block<Six<TV>>(workspace.Live.Vectors)),
        ];
    }

    /// <summary>Sets each precision to weight·ω^(−1/4) / (c² + (floor/ω)²) at frequency ω, and that of a patch's mean to zero.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Learn(Band band, Plane<TV> pilot, double weight, double floor)
    {
        Span<double> scales = stackalloc double[Side * Side], floors = stackalloc double[Side * Side];
        for (int n = 1; n < scales.Length; n++)
        {
            double frequency = double.Hypot(n / Side, n % Side) / 4;
            (scales[n], floors[n]) = (weight * Math.Pow(frequency, -0.25), Math.Pow(floor / frequency, 2));
        }

        floors[0] = 1;
        for (int top = band.First; top < band.End; top += RowStep)
        {
            TransformColumns(band, pilot, top);
            for (int k = 0; k < Side; k++)
                LearnRow(columns[band.Index][k], scales[(k * Side)..], floors[(k * Side)..], precisions[top / RowStep * Side + k]);
        }
    }

    /// <summary>Adds the form's matrix times x to the band's rows of the destination.</summary>
    [MethodImpl(Jit.Kernel)]
    public void AddProduct(Band band, Plane<TV> x, Plane<TV> destination)
    {
        for (int top = band.First - Side + 1; top < band.End; top++)
        {
            int wrapped = (top % workspace.Rows + workspace.Rows) % workspace.Rows;
            if (wrapped % RowStep != 0)
                continue;
            TransformColumns(band, x, top);
            for (int k = 0; k < Side; k++)
                WeighRow(columns[band.Index][k], precisions[wrapped / RowStep * Side + k], shares[band.Index]);
            Line<TV>[] rows = sums[band.Index];
            for (int i = 0; i < Side; i++)
                rows[i] = top + i >= band.First && top + i < band.End ? destination[top + i] : discarded[band.Index];
            AddInverse(columns[band.Index], rows);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Six<TV> Patch(Line<TV> line, nint j) =>
        new(line[j], line.Shifted(1)[j], line.Shifted(2)[j], line.Shifted(3)[j], line.Shifted(4)[j], line.Shifted(5)[j]);

    [MethodImpl(Jit.Kernel)]
    private static void LearnRow(Line<TV> line, ReadOnlySpan<double> scales, ReadOnlySpan<double> floors, Block<Six<TV>> precision)
    {
        for (nint j = 0, count = line.Vectors; j < count; j++)
        {
            Six<TV> c = Patch(line, j).Forward();
            precision[j] = new(
                Precision(c.A, scales[0], floors[0]),
                Precision(c.B, scales[1], floors[1]),
                Precision(c.C, scales[2], floors[2]),
                Precision(c.D, scales[3], floors[3]),
                Precision(c.E, scales[4], floors[4]),
                Precision(c.F, scales[5], floors[5])
            );
        }

        [MethodImpl(Jit.Inline)]
        static TV Precision(TV c, double scale, double floor) => TV.Of(scale) / TV.MulAdd(c, c, TV.Of(floor));
    }

    /// <summary>Transforms the patches along one line, weighs them, and sums their inverses back into it.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void WeighRow(Line<TV> line, Block<Six<TV>> precision, Line<TV>[] parts)
    {
        Line<TV> a = parts[0], b = parts[1], c = parts[2], d = parts[3], e = parts[4], f = parts[5];
        nint count = line.Vectors;
        for (nint j = 0; j < count; j++)
        {
            Six<TV> x = Patch(line, j).Forward();
            ref Six<TV> w = ref precision[j];
            Six<TV> y = new Six<TV>(w.A * x.A, w.B * x.B, w.C * x.C, w.D * x.D, w.E * x.E, w.F * x.F).Inverse();
            (a[j], b[j], c[j], d[j], e[j], f[j]) = (y.A, y.B, y.C, y.D, y.E, y.F);
        }

        for (int i = 1; i < Side; i++)
            parts[i].Wrap(i);
        for (nint j = 0; j < count; j++)
            line[j] = a[j] + b.Shifted(-1)[j] + c.Shifted(-2)[j] + (d.Shifted(-3)[j] + e.Shifted(-4)[j] + f.Shifted(-5)[j]);
    }

    [MethodImpl(Jit.Kernel)]
    private static void AddInverse(Line<TV>[] lines, Line<TV>[] rows)
    {
        for (nint j = 0, count = lines[5].Vectors; j < count; j++)
        {
            Six<TV> y = new Six<TV>(lines[0][j], lines[1][j], lines[2][j], lines[3][j], lines[4][j], lines[5][j]).Inverse();
            rows[0][j] += y.A;
            rows[1][j] += y.B;
            rows[2][j] += y.C;
            rows[3][j] += y.D;
            rows[4][j] += y.E;
            rows[5][j] += y.F;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void TransformColumns(Band band, Plane<TV> x, int top)
    {
        Line<TV> a = x.Wrapped(top),
            b = x.Wrapped(top + 1),
            c = x.Wrapped(top + 2),
            d = x.Wrapped(top + 3),
            e = x.Wrapped(top + 4),
            f = x.Wrapped(top + 5);
        Line<TV>[] lines = columns[band.Index];
        for (nint j = 0, count = a.Vectors; j < count; j++)
        {
            Six<TV> y = new Six<TV>(a[j], b[j], c[j], d[j], e[j], f[j]).Forward();
            (lines[0][j], lines[1][j], lines[2][j], lines[3][j], lines[4][j], lines[5][j]) = (y.A, y.B, y.C, y.D, y.E, y.F);
        }

        foreach (Line<TV> line in lines)
            line.Wrap(Side - 1);
    }
}
