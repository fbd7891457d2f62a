using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Solvers.GroupSparse;

/// <summary>
/// Steps 6 to 13 of Algorithm 3. As printed, the restart test uses extrapolated values before they exist; it is given
/// those of the previous iteration here.
/// </summary>
internal sealed class Acceleration<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Workspace<TV> workspace;
    private readonly BlurOperator<TV> blur;
    private readonly Momentum<TV>[] blocks;
    private readonly Line<TV>[] scratch;
    private readonly bool joint;
    private readonly Action<Band> measure, push;
    private Plane<TV> f;

    public Acceleration(
        Workspace<TV> workspace,
        Split<TV>[] splits,
        double[] penalties,
        BlurOperator<TV> blur,
        Plane<TV> start,
        Settings settings
    )
    {
        (this.workspace, this.blur, f, scratch) = (workspace, blur, start, workspace.LinePerBand());
        joint = settings.Text("restart") == "joint";
        int count = settings.Text("restart") == "gradients" ? 2 : splits.Length;
        blocks =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Momentum<TV>(workspace, splits[i], penalties[i], settings.Real("gamma"), settings.Real("eta"))),
        ];
        measure = OnEveryRow((band, i, row) => blocks[i].Measure(row, Constraint(band, i, row)));
        push = OnEveryRow((_, i, row) => blocks[i].Push(row));
        blur.Load(f);
        workspace.ForEachBand(OnEveryRow((band, i, row) => blocks[i].Begin(row, Constraint(band, i, row))));
    }

    public void Extrapolate(Plane<TV> estimate)
    {
        f = estimate;
        blur.Load(f);
        workspace.ForEachBand(measure);
        double total = 0;
        foreach (Momentum<TV> block in blocks)
            total += block.Residual;
        foreach (Momentum<TV> block in blocks)
            block.Decide(joint ? total : block.Residual);
        workspace.ForEachBand(push);
    }

    private Line<TV> Constraint(Band band, int block, int row) =>
        block switch
        {
            0 => Differences<TV>.Row(Direction.Across, f, row, scratch[band.Index]),
            1 => Differences<TV>.Row(Direction.Down, f, row, scratch[band.Index]),
            2 => blur.Row(band, row, scratch[band.Index]),
            _ => f[row],
        };

    private Action<Band> OnEveryRow(Action<Band, int, int> work) =>
        band =>
        {
            for (int row = band.First; row < band.End; row++)
            {
                for (int block = 0; block < blocks.Length; block++)
                    work(band, block, row);
            }
        };
}
