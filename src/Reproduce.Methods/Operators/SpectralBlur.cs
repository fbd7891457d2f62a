using System.Numerics;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;

namespace Reproduce.Methods.Operators;

/// <summary>H or Hᵀ of a whole plane, through the FFT.</summary>
internal sealed class SpectralBlur<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly PlaneFft<TV> fft;
    private readonly Gain<TV> gain;
    private readonly Action<Band, int> copyRow;
    private Plane<TV> source;

    public SpectralBlur(Workspace<TV> workspace, Kernel kernel, bool adjoint)
    {
        Complex[,] transfer = Fft.Transfer(kernel, workspace.Rows, workspace.Columns);
        gain = new Gain<TV>(workspace, isComplex: true);
        gain.Set((k, l) => adjoint ? Complex.Conjugate(transfer[k, l]) : transfer[k, l]);
        fft = new(workspace);
        Result = workspace.Plane();
        copyRow = (_, row) => source[row].Pixels.CopyTo(Result[row].Pixels);
    }

    public Plane<TV> Result { get; }

    public void Apply(Plane<TV> plane)
    {
        source = plane;
        fft.Filter(Result, gain, copyRow);
    }
}
