using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Imaging.Fourier;

namespace Reproduce.Methods.Operators;

/// <summary>H or Hᵀ, a row at a time. Small and separable kernels are applied directly, large ones through the FFT.</summary>
internal sealed class BlurOperator<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>About as many taps as an FFT pair costs.</summary>
    private const int DirectTaps = 90;

    private readonly (Taps Down, Taps Across)[] terms;
    private readonly Line<TV>[] between;
    private readonly Line<TV>[][] sources;
    private readonly int halo, reach;
    private readonly (PlaneFft<TV> Fft, Gain<TV> Gain, Plane<TV> Result)? spectral;
    private readonly Action<Band, int> copyRow;
    private Plane<TV> source;

    public BlurOperator(Workspace<TV> workspace, Kernel kernel, bool adjoint = false)
    {
        terms = KernelFactors.Of(kernel, adjoint);
        (halo, reach) = (kernel.CentreColumn, kernel.CentreRow);
        between = workspace.LinePerBand(halo);
        sources = [.. workspace.Bands.Select(_ => new Line<TV>[Math.Max(kernel.Weights.Rows, kernel.Weights.Columns)])];
        copyRow = (_, row) => source[row].Pixels.CopyTo(spectral!.Value.Result[row].Pixels);
        if (terms.Sum(term => term.Down.Weights.Length + term.Across.Weights.Length + 2) > DirectTaps)
        {
            Complex[,] transfer = Fft.Transfer(kernel, workspace.Rows, workspace.Columns);
            Gain<TV> gain = new Gain<TV>(workspace, isComplex: true).Set(
                (k, l) => adjoint ? Complex.Conjugate(transfer[k, l]) : transfer[k, l]
            );
            spectral = (new PlaneFft<TV>(workspace), gain, workspace.Plane());
        }
    }

    /// <summary>Names the plane to blur. Call it between passes, and again whenever the plane has changed.</summary>
    public void Load(Plane<TV> plane)
    {
        source = plane;
        spectral?.Fft.Filter(spectral.Value.Result, spectral.Value.Gain, copyRow);
    }

    /// <summary>One row of the blurred plane, added to the destination if <paramref name="accumulate"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public Line<TV> Row(Band band, int row, Line<TV> destination, bool accumulate = false)
    {
        Line<TV>[] inputs = sources[band.Index];
        if (spectral.HasValue)
        {
            inputs[0] = spectral.Value.Result[row];
            Lines<TV>.WeightedSum(inputs, [1], accumulate, destination, destination);
            return destination;
        }

        Line<TV> line = between[band.Index];
        foreach ((Taps down, Taps across) in terms)
        {
            for (int i = 0; i < down.Offsets.Length; i++)
                inputs[i] = source.Wrapped(row + down.Offsets[i]);
            Lines<TV>.WeightedSum(inputs, down.Weights, accumulate: false, destination, line);
            line.Wrap(halo);
            for (int i = 0; i < across.Offsets.Length; i++)
                inputs[i] = line.Shifted(across.Offsets[i]);
            Lines<TV>.WeightedSum(inputs, across.Weights, accumulate, source.Wrapped(row + reach + 1), destination);
            accumulate = true;
        }

        return destination;
    }
}
