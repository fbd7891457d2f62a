using Reproduce.Imaging.Compute;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Engine.Functions;

/// <summary>g(Z) = Σ|Z|ᵖ, for 0 &lt; p ≤ 1.</summary>
internal sealed class LpFunction(double p) : IFunction
{
    public TermUpdate<TV> Start<TV>(TermState<TV> state)
        where TV : unmanaged, ILanes<TV> => new Update<TV>(state, p);

    private sealed class Update<TV>(TermState<TV> state, double p) : PixelUpdate<TV>(state)
        where TV : unmanaged, ILanes<TV>
    {
        private readonly LpShrink<TV> shrink = new(state.Term.Threshold, p);
        private readonly Line<TV> zeros = state.Workspace.Line();

        protected override void Shrink(Band band, Line<TV>[] rows)
        {
            foreach (Line<TV> row in rows)
                Pointwise<TV>.Apply(shrink, row);
        }

        protected override double Measure(Band band, Line<TV>[] rows)
        {
            double sum = 0;
            foreach (Line<TV> row in rows)
                sum += shrink.Penalty(row, zeros, State.Workspace.Live);
            return sum;
        }
    }
}
