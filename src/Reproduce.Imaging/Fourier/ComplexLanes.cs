using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Imaging.Fourier;

/// <summary>
/// One complex number per lane. Each lane belongs to a different transform, so butterflies need no shuffles.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct ComplexLanes<TV>(TV re, TV im)
    where TV : unmanaged, ILanes<TV>
{
    public readonly TV Re = re;
    public readonly TV Im = im;

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<TV> operator +(ComplexLanes<TV> a, ComplexLanes<TV> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<TV> operator -(ComplexLanes<TV> a, ComplexLanes<TV> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<TV> operator *(ComplexLanes<TV> a, TV scale) => new(a.Re * scale, a.Im * scale);

    [MethodImpl(Jit.Inline)]
    public ComplexLanes<TV> Times(TV re, TV im) => new(TV.MulAdd(-Im, im, Re * re), TV.MulAdd(Im, re, Re * im));

    /// <summary>this + scale·b.</summary>
    [MethodImpl(Jit.Inline)]
    public ComplexLanes<TV> Plus(TV scale, ComplexLanes<TV> b) =>
        new(TV.MulAdd(scale, b.Re, Re), TV.MulAdd(scale, b.Im, Im));

    /// <summary>this + i·b.</summary>
    [MethodImpl(Jit.Inline)]
    public ComplexLanes<TV> PlusI(ComplexLanes<TV> b) => new(Re - b.Im, Im + b.Re);

    /// <summary>this − i·b.</summary>
    [MethodImpl(Jit.Inline)]
    public ComplexLanes<TV> MinusI(ComplexLanes<TV> b) => new(Re + b.Im, Im - b.Re);

    [MethodImpl(Jit.Inline)]
    public ComplexLanes<TV> Conjugate() => new(Re, -Im);
}
