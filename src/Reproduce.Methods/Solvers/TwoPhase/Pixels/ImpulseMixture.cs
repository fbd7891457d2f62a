using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Pixels;

/// <summary>
/// Each pixel is the scene's, or a grey impulse of any value, or a black or white one. This holds the chance that it
/// is the scene's, and the shares of the three, and revises both by expectation–maximisation.
/// </summary>
internal sealed class ImpulseMixture
{
    private const float LeastShare = 1e-4f;

    /// <summary>Added to the share of black impulses, so that black or white must fit well even where rare.</summary>
    private const float BlackDoubt = 0.02f;

    private readonly PaddedGrid usable;
    private float greyShare;
    private float blackShare;

    public ImpulseMixture(Image observed, PixelKind[] kinds)
    {
        Rows = observed.Rows;
        Columns = observed.Columns;
        Observed = new(Rows, Columns);
        Belief = new(Rows, Columns);
        usable = new(Rows, Columns);
        for (int row = 0; row < Rows; row++)
        {
            for (int j = 0; j < Columns; j++)
            {
                // Kept off 0 and 1 when narrowed, so that only black and white pixels have those values.
                bool isExtreme = observed[row, j] is 0 or 1;
                Observed.Row(row)[j] = (float)(isExtreme ? observed[row, j] : Inside(observed[row, j]));
                usable.Row(row)[j] = kinds[row * Columns + j] == PixelKind.Dead ? 0 : 1;
                Belief.Row(row)[j] = usable.Row(row)[j] * (isExtreme ? 0.3f : 1);
            }
        }

        float extreme = (float)(observed.Pixels.Count(0) + observed.Pixels.Count(1)) / kinds.Length;
        greyShare = 0.4f * (1 - extreme) + LeastShare;
        blackShare = Math.Max(extreme / 4, 0.002f);
    }

    public int Rows { get; }

    public int Columns { get; }

    public PaddedGrid Observed { get; }

    /// <summary>The chance that each pixel is the scene's; 0 in the margin.</summary>
    public PaddedGrid Belief { get; }

    /// <summary>The share of all pixels that are grey impulses.</summary>
    public double GreyShare => greyShare;

    /// <summary>1 / (1 + x²)², the shape of Student's t with three degrees of freedom.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<float> Bell(Vector<float> x)
    {
        Vector<float> spread = Vector<float>.One + x * x;
        return Vector<float>.One / (spread * spread);
    }

    /// <summary>Bayes' rule, for pixels that stand at this height of a bell of this width.</summary>
    [MethodImpl(Jit.Inline)]
    public Vector<float> Posterior(int at, Vector<float> height, Vector<float> width, float mass)
    {
        // A grey value has a density. Black and white take in all that was clipped, and have a mass.
        Vector<float> g = Observed[at];
        Vector<int> isExtreme = Vector.Equals(g, Vector<float>.Zero) | Vector.Equals(g, Vector<float>.One);
        Vector<float> unit = Vector.ConditionalSelect(isExtreme, new(mass), new Vector<float>(0.64f) / width);
        Vector<float> scene = Math.Max(1 - greyShare - 2 * blackShare, LeastShare) * height * unit;
        Vector<float> black = new(blackShare + BlackDoubt);
        Vector<float> impulse = Vector.ConditionalSelect(isExtreme, black, new(greyShare));
        return usable[at] * scene / (scene + impulse);
    }

    /// <summary>Takes the shares from the beliefs.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Recount()
    {
        double doubt = 0;
        double extremeDoubt = 0;
        for (int row = 0; row < Rows; row++)
        {
            Belief.ClearOverhang(row);
            Vector<float> all = default;
            Vector<float> extreme = default;
            for (int at = Belief.Start(row), end = at + Columns; at < end; at += Vector<float>.Count)
            {
                Vector<float> g = Observed[at];
                Vector<int> isExtreme = Vector.Equals(g, Vector<float>.Zero) | Vector.Equals(g, Vector<float>.One);
                all += usable[at] - Belief[at];
                extreme += Vector.ConditionalSelect(isExtreme, usable[at] - Belief[at], Vector<float>.Zero);
            }

            doubt += Vector.Sum(all);
            extremeDoubt += Vector.Sum(extreme);
        }

        greyShare = (float)((doubt - extremeDoubt) / Rows / Columns) + LeastShare;
        blackShare = (float)(extremeDoubt / Rows / Columns / 2) + LeastShare;
    }

    private static double Inside(double pixel) => (float)pixel is 0 or 1 ? 0.5 + (pixel - 0.5) * 0.999999 : pixel;
}
