using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Operators;

/// <summary>H or Hᵀ, a row at a time. Small and separable kernels are applied directly, large ones by FFT.</summary>
internal sealed class BlurOperator<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>About as many taps as an FFT pair costs.</summary>
    private const int DirectTaps = 90;

    private readonly (Taps Down, Taps Across)[] terms;
    private readonly SpectralBlur<TV>? spectral;
    private readonly DownFilter<TV>[][] downFilters;
    private readonly Line<TV>[][] tapRows;
    private readonly int reachAcross;
    private readonly int reachDown;
    private Plane<TV> source;

    public BlurOperator(Workspace<TV> workspace, Kernel kernel, bool adjoint = false)
    {
        terms = KernelFactors.Of(kernel, adjoint);
        reachAcross = kernel.CentreColumn;
        reachDown = kernel.CentreRow;
        tapRows = workspace.PerBand(() => new Line<TV>[kernel.Weights.Columns]);
        if (terms.Sum(term => term.Down.Weights.Length + term.Across.Weights.Length + 2) > DirectTaps)
        {
            spectral = new(workspace, kernel, adjoint);
            terms = [];
        }

        downFilters = workspace.PerBand(() =>
            Array.ConvertAll(terms, term => new DownFilter<TV>(workspace, term.Down, halo: reachAcross)));
    }

    /// <summary>Names the plane to blur. Call it between passes, and again whenever the plane has changed.</summary>
    public void Load(Plane<TV> plane)
    {
        source = plane;
        spectral?.Apply(plane);
        foreach (DownFilter<TV>[] filters in downFilters)
            Array.ForEach(filters, filter => filter.Forget());
    }

    /// <summary>One row of the blurred plane, added to the destination if <paramref name="accumulate"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public Line<TV> Row(Band band, int row, Line<TV> destination, bool accumulate = false)
    {
        Line<TV>[] inputs = tapRows[band.Index];
        if (spectral is not null)
        {
            inputs[0] = spectral.Result[row];
            Lines<TV>.WeightedSum(inputs, [1], accumulate, upcoming: destination, destination);
            return destination;
        }

        Line<TV> nextNewRow = source.Wrapped(row + reachDown + DownFilter<TV>.Batch);
        for (int term = 0; term < terms.Length; term++)
        {
            Taps across = terms[term].Across;
            Line<TV> line = downFilters[band.Index][term].Row(source, row);
            line.Wrap(reachAcross);
            for (int i = 0; i < across.Offsets.Length; i++)
                inputs[i] = line.Shifted(across.Offsets[i]);
            Lines<TV>.WeightedSum(inputs, across.Weights, accumulate, upcoming: nextNewRow, destination);
            accumulate = true;
        }

        return destination;
    }
}
