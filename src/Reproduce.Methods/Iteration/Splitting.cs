using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Iteration;

/// <summary>All the constraints of a fused solver, in the order in which they were added.</summary>
internal sealed class Splitting<TV>(Workspace<TV> workspace, double gamma, bool keepsZ = false)
    where TV : unmanaged, ILanes<TV>
{
    public List<Split<TV>> Splits { get; } = [];

    /// <summary>The planes that a sweep over the rows reads and writes, so that they can be fetched ahead.</summary>
    public List<Plane<TV>> SweptPlanes { get; } = [];

    public Split<TV> Add()
    {
        var split = new Split<TV>(workspace, gamma, keepsZ);
        Splits.Add(split);
        SweptPlanes.Add(split.Multiplier);
        return split;
    }

    /// <summary>A further variable that every sweep updates.</summary>
    public Plane<TV> AddVariable(double start)
    {
        Plane<TV> plane = workspace.Plane();
        for (int row = 0; row < plane.Rows; row++)
            plane[row].Pixels.Fill(start);
        SweptPlanes.Add(plane);
        return plane;
    }

    /// <summary>U ← U + γ(KF − Z) for every constraint, once F is new.</summary>
    public void UpdateMultipliers()
    {
        foreach (Split<TV> split in Splits)
            split.Ascend();
    }
}
