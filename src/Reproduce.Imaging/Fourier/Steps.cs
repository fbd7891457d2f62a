namespace Reproduce.Imaging.Fourier;

/// <summary>
/// <paramref name="Count"/> butterflies. Number b reads Source[b·SourceNext + j·SourceStep], multiplies input j ≥ 1
/// by its twiddle unless there are none, and writes Target[b·TargetNext + k·TargetStep].
/// </summary>
internal readonly record struct Steps(int Count, nint SourceStep, nint SourceNext, nint TargetStep, nint TargetNext);
