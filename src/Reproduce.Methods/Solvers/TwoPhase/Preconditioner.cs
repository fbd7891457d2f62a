using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;
using Reproduce.Methods.Solvers.TwoPhase.Prior;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>
/// A rough inverse of the refinement's Hessian. Under a blur it is that of the same system with the trust and the
/// precisions made uniform, which the FFT solves. Without one, what differs most is the trust from pixel to pixel.
/// </summary>
internal sealed class Preconditioner<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Workspace<TV> workspace;
    private readonly BlurModel<TV> blur;
    private readonly Plane<TV> trust;
    private readonly Circumstances circumstances;
    private readonly Gain<TV>? byFrequency;
    private readonly Action<Band, int> fillRow;
    private readonly Action<Band> byPixel;

    /// <summary><paramref name="fillRow"/> puts one row of the operand into <paramref name="result"/>.</summary>
    public Preconditioner(
        Workspace<TV> workspace,
        BlurModel<TV> blur,
        Plane<TV> trust,
        Circumstances circumstances,
        Plane<TV> result,
        Action<Band, int> fillRow
    )
    {
        this.workspace = workspace;
        this.blur = blur;
        this.trust = trust;
        this.circumstances = circumstances;
        this.fillRow = fillRow;
        Result = result;
        byFrequency = blur.IsSharp ? null : new Gain<TV>(workspace).Set(GainAt);
        byPixel = DivideByDiagonal;
    }

    public Plane<TV> Result { get; }

    public void Apply()
    {
        if (byFrequency is null)
            workspace.ForEachBand(byPixel);
        else
            blur.Transform.Filter(Result, byFrequency, fillRow);
    }

    private Complex GainAt(int k, int l)
    {
        Complex h = blur.Transfer(k, l);
        double data = circumstances.TrustedShare * (h.Real * h.Real + h.Imaginary * h.Imaginary);
        return 1 / (data + circumstances.TypicalPrecision * Math.Pow(blur.Laplacian(k, l) / 4, 0.7));
    }

    [MethodImpl(Jit.Kernel)]
    private void DivideByDiagonal(Band band)
    {
        TV energy = TV.Of(circumstances.KernelEnergy);
        TV prior = TV.Of(0.3 * circumstances.TypicalPrecision);
        for (int row = band.First; row < band.End; row++)
        {
            fillRow(band, row);
            Line<TV> line = Result[row];
            Line<TV> weights = trust[row];
            for (nint j = 0, count = line.Vectors; j < count; j++)
                line[j] /= TV.MulAdd(energy, weights[j], prior);
        }
    }
}
