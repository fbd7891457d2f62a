using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;

namespace Reproduce.Methods.Iteration;

/// <summary>
/// The periodic grid that a problem is solved on. For a periodic boundary it is the frame itself. For an open one the
/// frame lies inside a margin that has unknowns but no data (Almeida and Figueiredo, 2013).
/// </summary>
internal sealed class Canvas<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Pixels beyond the blur's reach, over which one edge of the frame can fade into the opposite one.</summary>
    private const int Slack = 12;

    private readonly int top, left;
    private readonly Line<TV> seenRow, unseenRow;

    public Canvas(Problem problem)
    {
        Problem = problem;
        Image frame = problem.Observed, taps = problem.Kernel.Weights;
        int Extended(int length, int kernel) =>
            problem.Boundary == Boundary.Open ? FftSizes.NextSmooth(length + kernel - 1 + Slack, largestPrime: 13) : length;
        Workspace = new(Extended(frame.Rows, taps.Rows), Extended(frame.Columns, taps.Columns), problem.Threads);
        (top, left) = ((Workspace.Rows - frame.Rows) / 2, (Workspace.Columns - frame.Columns) / 2);
        (seenRow, unseenRow) = (Workspace.Mask(left, frame.Columns), Workspace.Line());
        Observed = Workspace.Plane();
        for (int row = 0; row < frame.Rows; row++)
            frame.Row(row).CopyTo(Observed[top + row].Pixels[left..]);
    }

    public Problem Problem { get; }

    public Workspace<TV> Workspace { get; }

    /// <summary>G, and zero in the margin.</summary>
    public Plane<TV> Observed { get; }

    /// <summary>A mask of the pixels of a row that the camera saw.</summary>
    public Line<TV> Seen(int row) => row >= top && row < top + Problem.Observed.Rows ? seenRow : unseenRow;

    /// <summary>A new plane with <paramref name="frame"/> in its place and a guess in the margin.</summary>
    public Plane<TV> Place(Image frame) =>
        Workspace.Plane(Problem.Boundary == Boundary.Open ? Margin.Extend(frame, top, left, Workspace.Rows, Workspace.Columns) : frame);

    public ImageView Frame(Plane<TV> plane) => plane.View.Crop(top, left, Problem.Observed.Rows, Problem.Observed.Columns);

    /// <summary>The part of a plane that lies under one row of the frame.</summary>
    public Span<double> FrameRow(Plane<TV> plane, int row) => plane[top + row].Pixels.Slice(left, Problem.Observed.Columns);

    public void Dispose() => Workspace.Dispose();
}
