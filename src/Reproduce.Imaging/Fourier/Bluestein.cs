using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Imaging.Fourier;

/// <summary>
/// A DFT of any length as a convolution of a smooth length: X = c·((c·x) ∗ c̄), with the chirp c[n] =
/// e^(−πi·n²/length).
/// </summary>
internal sealed unsafe class Bluestein<TV> : LaneTransform<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly int length;
    private readonly int padded;
    private readonly LaneTransform<TV> inner;
    private readonly Complex* chirp;
    private readonly Complex* response;
    private readonly ComplexLanes<TV>* signal;
    private readonly ComplexLanes<TV>* spectrum;

    public Bluestein(int length, Workspace<TV> workspace)
    {
        this.length = length;
        padded = FftSizes.NextSmooth(2 * length - 1, largestPrime: 5);
        inner = Create(padded, workspace);
        chirp = workspace.Allocate<Complex>(length);
        response = workspace.Allocate<Complex>(padded);
        signal = workspace.Allocate<ComplexLanes<TV>>(padded);
        spectrum = workspace.Allocate<ComplexLanes<TV>>(padded);
        for (int n = 0; n < length; n++)
        {
            chirp[n] = Root(-(long)n * n, 2L * length);
            signal[n] = signal[(padded - n) % padded] = new(TV.Of(chirp[n].Real), TV.Of(-chirp[n].Imaginary));
        }

        inner.Run(signal, spectrum);
        for (int k = 0; k < padded; k++)
            response[k] = new Complex(*(double*)&spectrum[k].Re, *(double*)&spectrum[k].Im) / padded;
    }

    [MethodImpl(Jit.Kernel)]
    public override void Run(ComplexLanes<TV>* source, ComplexLanes<TV>* destination)
    {
        for (int n = 0; n < length; n++)
            signal[n] = Butterflies<TV>.Turn(source[n], chirp + n);
        for (int n = length; n < padded; n++)
            signal[n] = default;
        inner.Run(signal, spectrum);

        // The inverse transform is the forward one between two conjugations.
        for (int k = 0; k < padded; k++)
            spectrum[k] = Butterflies<TV>.Turn(spectrum[k], response + k).Conjugate();
        inner.Run(spectrum, signal);
        for (int k = 0; k < length; k++)
            destination[k] = Butterflies<TV>.Turn(signal[k].Conjugate(), chirp + k);
    }
}
