using System.Runtime.CompilerServices;

namespace Reproduce.Imaging.Compute;

/// <summary>How vector code is compiled.</summary>
internal static class Jit
{
    /// <summary>For arithmetic that must dissolve into its caller.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For loops: optimised from the first call, since the JIT's quick first tier inlines nothing.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
