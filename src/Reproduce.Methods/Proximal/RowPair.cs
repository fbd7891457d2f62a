using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Proximal;

/// <summary>Two neighbouring rows. Group shrinkage takes them together, since they share most of what they read.</summary>
internal readonly struct RowPair<TV>(Line<TV> upper, Line<TV> lower)
    where TV : unmanaged, ILanes<TV>
{
    public readonly Line<TV> Upper = upper, Lower = lower;

    public RowPair(Workspace<TV> workspace, int halo = 0)
        : this(workspace.Line(halo), workspace.Line(halo)) { }
}
