using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Proximal;

namespace Reproduce.Methods.Engine.Functions;

/// <summary>g(Z) = Σ√(Z₁² + Z₂² + …), the length at each pixel of the vector of the term's images.</summary>
internal sealed class IsotropicFunction : IFunction
{
    public TermUpdate<TV> Start<TV>(TermState<TV> state)
        where TV : unmanaged, ILanes<TV> => new Update<TV>(state);

    private sealed class Update<TV>(TermState<TV> state) : PixelUpdate<TV>(state)
        where TV : unmanaged, ILanes<TV>
    {
        [MethodImpl(Jit.Kernel)]
        protected override void Shrink(Band band, Line<TV>[] rows)
        {
            if (rows.Length == 2)
            {
                PairShrink<TV>.Apply(State.Term.Threshold, rows[0], rows[1]);
                return;
            }

            TV threshold = TV.Of(State.Term.Threshold);
            TV tiny = TV.Of(PairShrink<TV>.Tiny);
            for (nint j = 0, count = rows[0].Vectors; j < count; j++)
            {
                TV factor = PairShrink<TV>.FactorOfSquare(SquaredLength(rows, j) + tiny, threshold);
                foreach (Line<TV> row in rows)
                    row[j] *= factor;
            }
        }

        [MethodImpl(Jit.Kernel)]
        protected override double Measure(Band band, Line<TV>[] rows)
        {
            Line<TV> live = State.Workspace.Live;
            TV sum = default;
            for (nint j = 0, count = live.Vectors; j < count; j++)
                sum += TV.Sqrt(SquaredLength(rows, j)) & live[j];
            return TV.Sum(sum);
        }

        [MethodImpl(Jit.Inline)]
        private static TV SquaredLength(Line<TV>[] rows, nint j)
        {
            TV sum = default;
            foreach (Line<TV> row in rows)
                sum = TV.MulAdd(row[j], row[j], sum);
            return sum;
        }
    }
}
