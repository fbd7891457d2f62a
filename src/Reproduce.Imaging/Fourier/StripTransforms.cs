using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Imaging.Fourier;

/// <summary>
/// One thread's share of a real 2-D transform, in place. With L lanes, a strip of 2L rows travels as L complex rows.
/// Its half spectrum replaces it as blocks of L frequencies, each block holding one <see cref="ComplexLanes{TV}"/> per
/// row, so that the transform down the columns reads long runs of memory.
/// </summary>
internal sealed unsafe class StripTransforms<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly int rows;
    private readonly int columns;
    private readonly LaneTransform<TV> along;
    private readonly LaneTransform<TV> down;
    private readonly ComplexLanes<TV>* first;
    private readonly ComplexLanes<TV>* second;
    private readonly TV* tile;

    public StripTransforms(Workspace<TV> workspace)
    {
        rows = workspace.Rows;
        columns = workspace.Columns;
        along = LaneTransform<TV>.Create(columns, workspace);
        down = LaneTransform<TV>.Create(rows, workspace);
        first = workspace.Allocate<ComplexLanes<TV>>(Math.Max(rows, columns) + Height);
        second = workspace.Allocate<ComplexLanes<TV>>(Math.Max(rows, columns) + Height);
        tile = workspace.Allocate<TV>(4 * TV.Count);
    }

    public static int Height => 2 * TV.Count;

    /// <summary>Where <see cref="ForwardColumns"/> writes and <see cref="InverseColumns"/> reads.</summary>
    public ComplexLanes<TV>* ColumnSpectrum => second;

    /// <summary>Twice the half spectra of the rows of the strip that starts at <paramref name="top"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void ForwardRows(Plane<TV> plane, int top)
    {
        for (int row = rows; row < top + Height; row++)
            plane[row].Pixels.Clear();
        TV* strip = plane[top].Start;
        TV* spare = tile;
        nint stride = plane.Stride / TV.Count;
        nint lanes = TV.Count;
        nint length = columns;
        ComplexLanes<TV>* packed = first;
        ComplexLanes<TV>* spectrum = second;
        for (nint j = 0; j * lanes < length; j++)
        {
            TV.Transpose(strip + j, stride, (TV*)(packed + j * lanes), 2);
            TV.Transpose(strip + lanes * stride + j, stride, (TV*)(packed + j * lanes) + 1, 2);
        }

        along.Run(packed, spectrum);

        // For z = a + ib with real a and b: 2A[k] = Z[k] + Z̄[−k] and 2B[k] = −i(Z[k] − Z̄[−k]).
        spectrum[length] = spectrum[0];
        for (nint start = 0; start <= length / 2; start += lanes, strip += 4 * lanes)
        {
            for (nint i = 0; i < lanes; i++)
            {
                nint k = Math.Min(start + i, length / 2);
                ComplexLanes<TV> z = spectrum[k];
                ComplexLanes<TV> mirror = spectrum[length - k];
                spare[4 * i] = z.Re + mirror.Re;
                spare[4 * i + 1] = z.Im - mirror.Im;
                spare[4 * i + 2] = z.Im + mirror.Im;
                spare[4 * i + 3] = mirror.Re - z.Re;
            }

            for (nint part = 0; part < 4; part++)
                TV.Transpose(spare + part, 4, strip + (part >> 1) * 2 * lanes + (part & 1), 2);
        }
    }

    /// <summary>Turns conjugated half spectra back into the real rows of a strip.</summary>
    [MethodImpl(Jit.Kernel)]
    public void InverseRows(Plane<TV> plane, int top)
    {
        TV* strip = plane[top].Start;
        TV* block = strip;
        TV* spare = tile;
        nint stride = plane.Stride / TV.Count;
        nint lanes = TV.Count;
        nint length = columns;
        ComplexLanes<TV>* spectrum = first;
        ComplexLanes<TV>* packed = second;
        for (nint start = 0; start <= length / 2; start += lanes, block += 4 * lanes)
        {
            for (nint part = 0; part < 4; part++)
                TV.Transpose(block + (part >> 1) * 2 * lanes + (part & 1), 2, spare + part, 4);
            for (nint i = 0, k = start; i < lanes && k <= length / 2; i++, k++)
            {
                ComplexLanes<TV> a = ((ComplexLanes<TV>*)spare)[2 * i];
                ComplexLanes<TV> b = ((ComplexLanes<TV>*)spare)[2 * i + 1];
                spectrum[length - k] = new(a.Re + b.Im, b.Re - a.Im);
                spectrum[k] = a.PlusI(b);
            }
        }

        along.Run(spectrum, packed);
        for (nint j = 0; j * lanes < length; j++)
        {
            TV.Transpose((TV*)(packed + j * lanes), 2, strip + j, stride);
            TV.Transpose((TV*)(packed + j * lanes) + 1, 2, strip + lanes * stride + j, stride);
        }
    }

    /// <summary>
    /// Transforms one block of frequencies down the columns, into scratch memory that the caller may change.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public ComplexLanes<TV>* ForwardColumns(Plane<TV> plane, int block)
    {
        ComplexLanes<TV>* column = first;
        for (int top = 0; top < rows; top += Height, column += Height)
        {
            ComplexLanes<TV>* run = (ComplexLanes<TV>*)plane[top].Start + block * Height;
            for (nint i = 0; i < Height; i++)
                column[i] = run[i];
        }

        down.Run(first, second);
        return second;
    }

    /// <summary>
    /// Transforms what <see cref="ForwardColumns"/> returned, which the caller has conjugated, back into the plane.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void InverseColumns(Plane<TV> plane, int block)
    {
        down.Run(second, first);
        ComplexLanes<TV>* column = first;
        for (int row = rows; row % Height != 0; row++)
            column[row] = default;
        for (int top = 0; top < rows; top += Height, column += Height)
        {
            ComplexLanes<TV>* run = (ComplexLanes<TV>*)plane[top].Start + block * Height;
            for (nint i = 0; i < Height; i++)
                run[i] = column[i];
        }
    }
}
