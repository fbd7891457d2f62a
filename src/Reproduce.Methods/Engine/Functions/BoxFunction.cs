using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Engine.Functions;

/// <summary>The constraint low ≤ Z ≤ high. It is met only in the limit, so its value counts as 0.</summary>
internal sealed class BoxFunction(double low, double high) : IFunction
{
    public TermUpdate<TV> Start<TV>(TermState<TV> state)
        where TV : unmanaged, ILanes<TV> => new Update<TV>(state, new Clip<TV>(low, high));

    private readonly struct Clip<TV>(double low, double high) : IProximal<TV>
        where TV : unmanaged, ILanes<TV>
    {
        [MethodImpl(Jit.Inline)]
        public TV At(TV y, nint j) => TV.Min(TV.Of(high), TV.Max(TV.Of(low), y));
    }

    private sealed class Update<TV>(TermState<TV> state, Clip<TV> clip) : PixelUpdate<TV>(state)
        where TV : unmanaged, ILanes<TV>
    {
        protected override void Shrink(Band band, Line<TV>[] rows)
        {
            foreach (Line<TV> row in rows)
                Pointwise<TV>.Apply(clip, row);
        }

        protected override double Measure(Band band, Line<TV>[] rows) => 0;
    }
}
