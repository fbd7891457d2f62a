using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;
using Reproduce.Methods;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;
using Reproduce.Methods.Proximal;

namespace Reproduce.Benchmarks;

/// <summary>The parts of an <c>ogsatvlp</c> iteration, and the least that the hardware needs for them.</summary>
internal interface IParts : IDisposable
{
    static IParts For(Image observed) => Wide.IsSupported ? new Parts<Wide>(observed) : new Parts<Portable>(observed);

    void Iteration();

    void GroupShrink();

    void FftPair();

    void Blur();

    void LpShrink();

    /// <summary>The ten divisions per pixel of the MM steps, and nothing else.</summary>
    void Divisions();

    /// <summary>Reads and writes as many planes as an iteration does, with no arithmetic to speak of.</summary>
    void MemoryTraffic();
}

internal sealed class Parts<TV> : IParts
    where TV : unmanaged, ILanes<TV>
{
    private readonly Canvas<TV> canvas;
    private readonly Workspace<TV> workspace;
    private readonly ISolver<TV> solver;
    private readonly Plane<TV>[] planes;
    private readonly GroupedGradient<TV>[] gradients;
    private readonly PlaneFft<TV> fft;
    private readonly Gain<TV> unity;
    private readonly BlurOperator<TV> blur;
    private readonly Split<TV> split;
    private readonly LpShrink<TV> shrink = new(0.16, 0.6);
    private readonly Line<TV> line;

    public Parts(Image observed)
    {
        canvas = new(new(observed, Timing.Blur));
        workspace = canvas.Workspace;
        var method = (IterativeMethod)BuiltInMethods.Get("ogsatvlp");
        solver = method.Start(canvas, Settings.For(method).With("tolerance", 0));
        planes = [.. Enumerable.Range(0, 9).Select(_ => workspace.Plane(observed))];
        GroupedGradient<TV> Along(Direction direction) =>
            new(workspace, direction, new GroupSettings(3, 5), threshold: 1, new Split<TV>(workspace, gamma: 1));
        gradients = [Along(Direction.Across), Along(Direction.Down)];
        fft = new(workspace);
        unity = new Gain<TV>(workspace).Set((_, _) => 1);
        blur = new(workspace, Timing.Blur);
        split = new(workspace, gamma: 0);
        line = workspace.Line();
    }

    public void Iteration() => solver.TryAdvance();

    public void GroupShrink()
    {
        foreach (GroupedGradient<TV> gradient in gradients)
        {
            gradient.Load(planes[0]);
            for (int row = 0; row < workspace.Rows; row++)
                gradient.Update(workspace.Bands[0], row, line);
        }
    }

    public void FftPair() => fft.Filter(planes[1], unity);

    public void Blur()
    {
        blur.Load(planes[0]);
        for (int row = 0; row < 2 * workspace.Rows; row++)
            blur.Row(workspace.Bands[0], row % workspace.Rows, line);
    }

    public void LpShrink()
    {
        for (int row = 0; row < workspace.Rows; row++)
            split.Update(row, planes[0][row], shrink, line);
    }

    [MethodImpl(Jit.Kernel)]
    public void Divisions()
    {
        Line<TV> source = planes[0][0];
        Line<TV> target = line;
        for (int pass = 0; pass < 10 * workspace.Rows; pass++)
        {
            for (nint j = 0, count = source.Vectors; j < count; j++)
                target[j] = source[j] / TV.Of(3);
        }
    }

    // The sweep reads two planes and updates six; the solve reads one and updates another three times.
    public void MemoryTraffic()
    {
        for (int plane = 0; plane < 9; plane++)
        {
            Plane<TV> updated = planes[Math.Min(plane + 2, 8)];
            for (int row = 0; row < workspace.Rows; row++)
                Lines<TV>.Combine(1, updated[row], 0, plane < 3 ? planes[plane][row] : line, updated[row]);
        }
    }

    public void Dispose() => canvas.Dispose();
}
