using System.Runtime.CompilerServices;

namespace Reproduce.Imaging.Compute;

/// <summary>An image in a <see cref="Workspace{TV}"/>: aligned rows, padded so that its half spectrum fits in its place.</summary>
internal readonly unsafe struct Plane<TV>(double* start, int rows, int columns, int stride)
    where TV : unmanaged, ILanes<TV>
{
    public int Rows => rows;

    public int Stride => stride;

    public ImageView View => new(new ReadOnlySpan<double>(start, rows * stride), rows, columns, stride);

    public Line<TV> this[int row]
    {
        [MethodImpl(Jit.Inline)]
        get => new((TV*)(start + (nint)row * stride), columns);
    }

    /// <summary>The row, counted periodically.</summary>
    [MethodImpl(Jit.Inline)]
    public Line<TV> Wrapped(int row) => this[(uint)row < (uint)rows ? row : (row % rows + rows) % rows];

    public void CopyFrom(ImageView image)
    {
        for (int row = 0; row < rows; row++)
            image.Row(row).CopyTo(this[row].Pixels);
    }
}
