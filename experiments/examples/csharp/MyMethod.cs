using System.Numerics;
using Reproduce.Imaging;
using Reproduce.Imaging.Fourier;
using Reproduce.Methods;

namespace Mine;

/// <summary>Tikhonov deblurring that refills the black and white pixels from its own estimate. Replace it with yours.</summary>
public sealed class MyMethod : IMethod
{
    private const int Steps = 20;

    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters { get; } = [Parameter.Positive("weight", "Weight of the smoothness term.", 0.02)];

    /// <inheritdoc/>
    public Restoration Restore(Problem problem, Settings settings)
    {
        Image observed = problem.Observed, estimate = observed.Map(_ => 0.5);
        (int rows, int columns, double weight) = (observed.Rows, observed.Columns, settings.Real("weight"));
        Complex[,] blur = Fft.Transfer(problem.Kernel, rows, columns);
        for (int step = 1; step <= Steps; step++)
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            Image blurred = Convolution.Circular(estimate, problem.Kernel);
            Complex[,] spectrum = Fft.Forward(
                Image.Create(rows, columns, (i, j) => observed[i, j] is 0 or 1 ? blurred[i, j] : observed[i, j])
            );
            for (int k = 0; k < rows; k++)
            {
                for (int l = 0; l <= columns / 2; l++)
                {
                    double laplacian = 4 - 2 * Math.Cos(Math.Tau * k / rows) - 2 * Math.Cos(Math.Tau * l / columns);
                    Complex conjugate = Complex.Conjugate(blur[k, l]);
                    spectrum[k, l] *= conjugate / ((conjugate * blur[k, l]).Real + weight * laplacian);
                }
            }

            estimate = Fft.Inverse(spectrum, columns);
            problem.Observer?.Invoke(step, estimate.AsView());
        }

        return new Restoration(estimate, Steps);
    }
}
