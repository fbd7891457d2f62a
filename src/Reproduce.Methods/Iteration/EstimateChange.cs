using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Iteration;

/// <summary>The stopping test ‖F − F_old‖ &lt; tolerance·‖F‖, over the frame, measured row by row.</summary>
internal sealed class EstimateChange<TV>(Canvas<TV> canvas, double tolerance)
    where TV : unmanaged, ILanes<TV>
{
    private readonly double[] changes = new double[canvas.Workspace.Rows];
    private readonly double[] energies = new double[canvas.Workspace.Rows];
    private bool hasPrevious;

    [MethodImpl(Jit.Kernel)]
    public void Measure(int row, Plane<TV> estimate, Plane<TV> previous)
    {
        if (tolerance == 0)
            return;
        Line<TV> now = estimate[row];
        Line<TV> before = previous[row];
        Line<TV> seen = canvas.Seen(row);
        TV change = default;
        TV energy = default;
        for (nint j = 0, count = now.Vectors; j < count; j++)
        {
            TV difference = now[j] - before.Streamed(j);
            change += (difference * difference) & seen[j];
            energy += (now[j] * now[j]) & seen[j];
        }

        changes[row] = TV.Sum(change);
        energies[row] = TV.Sum(energy);
    }

    /// <summary>Call it once for each estimate, when all its rows are measured. The first never passes.</summary>
    public Progress Judge()
    {
        double change = Math.Sqrt(RowSums.Total(changes));
        double size = Math.Sqrt(RowSums.Total(energies));
        bool hasSettled = hasPrevious && change < tolerance * size;
        hasPrevious = true;
        return hasSettled ? Progress.Settled : Progress.Moving;
    }
}
