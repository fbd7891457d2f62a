using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Proximal;

/// <summary>φ(x) = Σ√(S[x²]), row by row.</summary>
internal sealed class GroupNorm<TV>(Workspace<TV> workspace, int size)
    where TV : unmanaged, ILanes<TV>
{
    private readonly WindowSum<TV> window = new(workspace, size, (size - 1) / 2);
    private readonly Line<TV> squares = workspace.Line(size / 2);

    /// <summary>Takes the next row of x, and returns the share of the groups that end in it.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Push(Line<TV> x)
    {
        Lines<TV>.Multiply(x, x, squares);
        AddRoots roots = window.Push(squares, new AddRoots(workspace.Live));
        return TV.Sum(roots.Total);
    }

    private struct AddRoots(Line<TV> live) : IWindowSink<TV>
    {
        public TV Total;

        [MethodImpl(Jit.Inline)]
        public void Put(nint j, TV sum) => Total += TV.Sqrt(sum) & live[j];
    }
}
