using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>The result of an operator that needs several pixels, and so has been applied beforehand.</summary>
internal readonly struct Precomputed<TV>(Line<TV> result) : IProximal<TV>
    where TV : unmanaged, ILanes<TV>
{
    [MethodImpl(Jit.Inline)]
    public TV At(TV y, nint j) => result[j];
}
