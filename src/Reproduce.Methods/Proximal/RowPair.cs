using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>Makes a line of zeros with room for <paramref name="halo"/> more pixels on each side.</summary>
internal delegate Line<TV> NewLine<TV>(int halo = 0)
    where TV : unmanaged, IArithmetic<TV>;

/// <summary>Two neighbouring rows. Group shrinkage takes them together, since they share most of their sums.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct RowPair<TV>(Line<TV> upper, Line<TV> lower)
    where TV : unmanaged, IArithmetic<TV>
{
    public readonly Line<TV> Upper = upper;
    public readonly Line<TV> Lower = lower;

    public RowPair(NewLine<TV> newLine, int halo = 0)
        : this(newLine(halo), newLine(halo)) { }
}
