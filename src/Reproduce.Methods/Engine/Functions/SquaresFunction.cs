using Reproduce.Imaging.Compute;
using Reproduce.Methods.Operators;

namespace Reproduce.Methods.Engine.Functions;

/// <summary>g(Z) = ½ΣZ², whose proximal operator is Y / (1 + t).</summary>
internal sealed class SquaresFunction : IFunction
{
    public TermUpdate<TV> Start<TV>(TermState<TV> state)
        where TV : unmanaged, ILanes<TV> => new Update<TV>(state);

    private sealed class Update<TV>(TermState<TV> state) : PixelUpdate<TV>(state)
        where TV : unmanaged, ILanes<TV>
    {
        protected override void Shrink(Band band, Line<TV>[] rows)
        {
            foreach (Line<TV> row in rows)
                Lines<TV>.Combine(1 / (1 + State.Term.Threshold), row, 0, row, row);
        }

        protected override double Measure(Band band, Line<TV>[] rows)
        {
            double sum = 0;
            foreach (Line<TV> row in rows)
                sum += Lines<TV>.Dot(row, row, State.Workspace.Live);
            return sum / 2;
        }
    }
}
