using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Prior;

/// <summary>The DCT D of one row of patches, and its adjoint, for one band. It writes no other band's rows.</summary>
internal sealed unsafe class PatchTransform<TV>(Workspace<TV> workspace, Band band)
    where TV : unmanaged, ILanes<TV>
{
    private const int Side = Patch.Side;

    /// <summary>The patches' columns, by vertical frequency.</summary>
    private readonly Line<TV>[] columns = workspace.Lines(Side, halo: Side);
    private readonly Line<TV>[] parts = workspace.Lines(Side, halo: Side);
    private readonly Line<TV>[] rows = new Line<TV>[Side];
    private readonly Line<TV> discarded = workspace.Line();

    /// <summary>coefficients = scale·D x.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Analyse(Plane<TV> x, int top, double scale, Sheet coefficients)
    {
        TransformColumns(x, top);
        nint stride = coefficients.Stride;
        for (int k = 0; k < Side; k++)
        {
            Line<TV> line = columns[k];
            for (nint j = 0, count = line.Vectors; j < count; j++)
            {
                PatchLine<TV> c = PatchLine<TV>.Along(line, j).Dct().Times(TV.Of(scale));
                c.Store(coefficients.Start(k * Side) + j * TV.Count, stride);
            }

            // What lies past the last patch is no coefficient, and might be no number.
            for (int n = k * Side; n < (k + 1) * Side; n++)
                coefficients.Slice(n, 1).All[coefficients.Columns..].Clear();
        }
    }

    /// <summary>destination += scale·Dᵀ coefficients.</summary>
    [MethodImpl(Jit.Kernel)]
    public void AddSynthesis(Sheet coefficients, int top, double scale, Plane<TV> destination)
    {
        for (int k = 0; k < Side; k++)
        {
            float* first = coefficients.Start(k * Side);
            for (nint j = 0, count = columns[k].Vectors; j < count; j++)
            {
                PatchLine<TV> c = PatchLine<TV>.Load(first + j * TV.Count, coefficients.Stride);
                c.Times(TV.Of(scale)).InverseDct().Store(parts, j);
            }

            SumParts(columns[k]);
        }

        AddInverse(top, destination);
    }

    /// <summary>destination += Dᵀ·precisions·D x.</summary>
    public void AddProduct(Plane<TV> x, int top, Sheet precisions, Plane<TV> destination)
    {
        TransformColumns(x, top);
        for (int k = 0; k < Side; k++)
        {
            Weigh(columns[k], precisions.Start(k * Side), precisions.Stride);
            SumParts(columns[k]);
        }

        AddInverse(top, destination);
    }

    [MethodImpl(Jit.Kernel)]
    private void TransformColumns(Plane<TV> x, int top)
    {
        Line<TV> a = x.Wrapped(top);
        Line<TV> b = x.Wrapped(top + 1);
        Line<TV> c = x.Wrapped(top + 2);
        Line<TV> d = x.Wrapped(top + 3);
        Line<TV> e = x.Wrapped(top + 4);
        Line<TV> f = x.Wrapped(top + 5);
        Line<TV>[] lines = columns;
        for (nint j = 0, count = a.Vectors; j < count; j++)
            new PatchLine<TV>(a[j], b[j], c[j], d[j], e[j], f[j]).Dct().Store(lines, j);
        foreach (Line<TV> line in lines)
            line.Wrap(Side - 1);
    }

    /// <summary>Transforms the patches along one line, weighs them, and leaves their inverses in the parts.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Weigh(Line<TV> line, float* precisions, nint stride)
    {
        Line<TV>[] lines = parts;
        for (nint j = 0, count = line.Vectors; j < count; j++)
        {
            PatchLine<TV> weights = PatchLine<TV>.Load(precisions + j * TV.Count, stride);
            PatchLine<TV>.Along(line, j).Dct().Times(weights).InverseDct().Store(lines, j);
        }
    }

    /// <summary>Each pixel of a line lies in six patches, and part i has its share as their i-th sample.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SumParts(Line<TV> sum)
    {
        for (int i = 1; i < Side; i++)
            parts[i].Wrap(i);
        Line<TV> a = parts[0];
        Line<TV> b = parts[1].Shifted(-1);
        Line<TV> c = parts[2].Shifted(-2);
        Line<TV> d = parts[3].Shifted(-3);
        Line<TV> e = parts[4].Shifted(-4);
        Line<TV> f = parts[5].Shifted(-5);
        for (nint j = 0, count = sum.Vectors; j < count; j++)
            sum[j] = a[j] + b[j] + c[j] + (d[j] + e[j] + f[j]);
    }

    [MethodImpl(Jit.Kernel)]
    private void AddInverse(int top, Plane<TV> destination)
    {
        Line<TV>[] lines = columns;
        Line<TV>[] sums = rows;
        for (int i = 0; i < Side; i++)
            sums[i] = top + i >= band.First && top + i < band.End ? destination[top + i] : discarded;
        for (nint j = 0, count = lines[5].Vectors; j < count; j++)
        {
            var c = new PatchLine<TV>(lines[0][j], lines[1][j], lines[2][j], lines[3][j], lines[4][j], lines[5][j]);
            PatchLine<TV> y = c.InverseDct();
            sums[0][j] += y.A;
            sums[1][j] += y.B;
            sums[2][j] += y.C;
            sums[3][j] += y.D;
            sums[4][j] += y.E;
            sums[5][j] += y.F;
        }
    }
}
