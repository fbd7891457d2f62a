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
    private const int Side = 6;
    private const int RowStep = 2;

    private readonly Workspace<TV> workspace;
    private readonly Line<TV>[][] columns;
    private readonly Line<TV>[][] shares;
    private readonly Line<TV>[][] sums;
    private readonly Line<TV>[] discarded;

    /// <summary>For each row of patches and each vertical frequency, the six horizontal ones side by side.</summary>
    private readonly Block<PatchLine<TV>>[] precisions;

    public PatchPrior(Workspace<TV> workspace)
    {
        this.workspace = workspace;
        columns = LinesPerBand(workspace);
        shares = LinesPerBand(workspace);
        sums = LinesPerBand(workspace);
        discarded = workspace.LinePerBand();
        int patchRows = (workspace.Rows + RowStep - 1) / RowStep;
        precisions = new Block<PatchLine<TV>>[patchRows * Side];
        for (int i = 0; i < precisions.Length; i++)
            precisions[i] = workspace.Block<PatchLine<TV>>(workspace.Live.Vectors);
    }

    /// <summary>
    /// Sets each precision to weight·ω^(−1/4) / (c² + (floor/ω)²) at frequency ω, and that of a patch's mean to zero.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Learn(Band band, Plane<TV> pilot, double weight, double floor)
    {
        Span<double> scales = stackalloc double[Side * Side];
        Span<double> floors = stackalloc double[Side * Side];
        floors[0] = 1;
        for (int n = 1; n < scales.Length; n++)
        {
            double frequency = double.Hypot(n / Side, n % Side) / 4;
            scales[n] = weight * Math.Pow(frequency, -0.25);
            floors[n] = Math.Pow(floor / frequency, 2);
        }

        for (int top = band.First; top < band.End; top += RowStep)
        {
            TransformColumns(band, pilot, top);
            for (int k = 0; k < Side; k++)
                LearnRow(columns[band.Index][k], scales[(k * Side)..], floors[(k * Side)..], Precisions(top, k));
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
                WeighRow(columns[band.Index][k], Precisions(wrapped, k), shares[band.Index]);
            Line<TV>[] rows = sums[band.Index];
            for (int i = 0; i < Side; i++)
                rows[i] = top + i >= band.First && top + i < band.End ? destination[top + i] : discarded[band.Index];
            AddInverse(columns[band.Index], rows);
        }
    }

    private static Line<TV>[][] LinesPerBand(Workspace<TV> workspace) =>
        Array.ConvertAll(workspace.Bands, _ => workspace.Lines(Side, halo: Side));

    [MethodImpl(Jit.Kernel)]
    private static void LearnRow(
        Line<TV> line,
        ReadOnlySpan<double> scales,
        ReadOnlySpan<double> floors,
        Block<PatchLine<TV>> precision
    )
    {
        for (nint j = 0, count = line.Vectors; j < count; j++)
        {
            PatchLine<TV> c = PatchLine<TV>.Along(line, j).Dct();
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
    private static void WeighRow(Line<TV> line, Block<PatchLine<TV>> precision, Line<TV>[] parts)
    {
        Line<TV> a = parts[0];
        Line<TV> b = parts[1];
        Line<TV> c = parts[2];
        Line<TV> d = parts[3];
        Line<TV> e = parts[4];
        Line<TV> f = parts[5];
        nint count = line.Vectors;
        for (nint j = 0; j < count; j++)
        {
            PatchLine<TV> y = PatchLine<TV>.Along(line, j).Dct().Times(precision[j]).InverseDct();
            a[j] = y.A;
            b[j] = y.B;
            c[j] = y.C;
            d[j] = y.D;
            e[j] = y.E;
            f[j] = y.F;
        }

        for (int i = 1; i < Side; i++)
            parts[i].Wrap(i);
        for (nint j = 0; j < count; j++)
        {
            TV near = a[j] + b.Shifted(-1)[j] + c.Shifted(-2)[j];
            TV far = d.Shifted(-3)[j] + e.Shifted(-4)[j] + f.Shifted(-5)[j];
            line[j] = near + far;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void AddInverse(Line<TV>[] lines, Line<TV>[] rows)
    {
        for (nint j = 0, count = lines[5].Vectors; j < count; j++)
        {
            var c = new PatchLine<TV>(lines[0][j], lines[1][j], lines[2][j], lines[3][j], lines[4][j], lines[5][j]);
            PatchLine<TV> y = c.InverseDct();
            rows[0][j] += y.A;
            rows[1][j] += y.B;
            rows[2][j] += y.C;
            rows[3][j] += y.D;
            rows[4][j] += y.E;
            rows[5][j] += y.F;
        }
    }

    private Block<PatchLine<TV>> Precisions(int top, int verticalFrequency) =>
        precisions[top / RowStep * Side + verticalFrequency];

    [MethodImpl(Jit.Kernel)]
    private void TransformColumns(Band band, Plane<TV> x, int top)
    {
        Line<TV> a = x.Wrapped(top);
        Line<TV> b = x.Wrapped(top + 1);
        Line<TV> c = x.Wrapped(top + 2);
        Line<TV> d = x.Wrapped(top + 3);
        Line<TV> e = x.Wrapped(top + 4);
        Line<TV> f = x.Wrapped(top + 5);
        Line<TV>[] lines = columns[band.Index];
        for (nint j = 0, count = a.Vectors; j < count; j++)
        {
            PatchLine<TV> y = new PatchLine<TV>(a[j], b[j], c[j], d[j], e[j], f[j]).Dct();
            lines[0][j] = y.A;
            lines[1][j] = y.B;
            lines[2][j] = y.C;
            lines[3][j] = y.D;
            lines[4][j] = y.E;
            lines[5][j] = y.F;
        }

        foreach (Line<TV> line in lines)
            line.Wrap(Side - 1);
    }
}
