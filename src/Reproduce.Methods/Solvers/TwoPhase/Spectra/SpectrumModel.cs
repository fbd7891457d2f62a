using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>
/// Explains a spectrum as response·S + N by Whittle's likelihood. The scene's S is a power law that varies smoothly
/// with direction and may be stronger along the axes, where buildings put their edges. It may be soft, as if under a
/// Gaussian blur of its own along each axis. The noise N is white.
/// </summary>
internal sealed class SpectrumModel
{
    /// <summary>The frequency at which the first coefficient gives log S.</summary>
    public const double Pivot = 0.1;

    private const int SceneTerms = 10;
    private const int Unknowns = SceneTerms + 1;

    /// <summary>Power above this multiple of the model's is a pattern in the scene, and counts for less.</summary>
    private const double Outlier = 5;

    private readonly TileSpectrum.Bin[] bins;
    private readonly double[][] terms;
    private readonly double[] weights;

    /// <summary>Scratch: a row for each unknown, and last the residual.</summary>
    private readonly double[][] slopes;

    public SpectrumModel(TileSpectrum spectrum)
    {
        bins = spectrum.Bins;
        Power = Array.ConvertAll(spectrum.Power(), power => power + 1e-30);
        double[] angles = Array.ConvertAll(bins, bin => Math.Atan2(bin.K, bin.L));
        terms =
        [
            Array.ConvertAll(bins, _ => 1.0),
            Array.ConvertAll(bins, bin => Math.Log(bin.Radius / Pivot)),
            Array.ConvertAll(angles, angle => Math.Cos(2 * angle)),
            Array.ConvertAll(angles, angle => Math.Sin(2 * angle)),
            Array.ConvertAll(angles, angle => Math.Cos(4 * angle)),
            Array.ConvertAll(angles, angle => Math.Sin(4 * angle)),
            Array.ConvertAll(bins, bin => 1 / (1 + bin.K * bin.K / 2.4)),
            Array.ConvertAll(bins, bin => 1 / (1 + bin.L * bin.L / 2.4)),
            Array.ConvertAll(bins, bin => -Math.Pow(2 * Math.PI * bin.K / bin.Side, 2)),
            Array.ConvertAll(bins, bin => -Math.Pow(2 * Math.PI * bin.L / bin.Side, 2)),
        ];

        slopes = [.. Enumerable.Range(0, Unknowns + 1).Select(_ => new double[bins.Length])];

        // Each ring of frequencies counts the same, and the weights sum to 1.
        double total = bins.Sum(bin => 1 / bin.Radius);
        weights = Array.ConvertAll(bins, bin => 1 / bin.Radius / total);
    }

    public double[] Power { get; }

    /// <summary>Fisher scoring, from an earlier fit or else from a guess.</summary>
    public SpectrumFit Fit(double[] response, SceneLimits limits, SpectrumFit? start, int steps)
    {
        double[] coefficients = start is null ? Guess(response) : [.. start.Coefficients];
        var scene = new double[bins.Length];
        foreach ((int index, double least, double most) in limits.Bounds)
            coefficients[index] = Math.Clamp(coefficients[index], least, most);
        for (int step = 0; step < steps; step++)
        {
            Evaluate(coefficients, scene);
            Linearise(response, scene, Math.Exp(coefficients[^1]));
            Improve(coefficients, limits);
        }

        Evaluate(coefficients, scene);
        return new(coefficients, scene, Misfits(response, scene, Math.Exp(coefficients[^1])));
    }

    private void Improve(double[] coefficients, SceneLimits limits)
    {
        Matrix<double> information = Matrix<double>.Build.DenseDiagonal(Unknowns, 1e-4);
        Vector<double> score = Vector<double>.Build.Dense(Unknowns, i => Sums.Dot(slopes[i], slopes[^1]));
        for (int i = 0; i < Unknowns; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                information[i, j] += Sums.Dot(slopes[i], slopes[j]);
                information[j, i] = information[i, j];
            }
        }

        Vector<double> change = information.Solve(score);

        // A coefficient that would leave its bounds is pinned there, and the others are solved for again.
        foreach ((int index, double least, double most) in limits.Bounds)
        {
            const double Pin = 1e6;
            double allowed = Math.Clamp(change[index], least - coefficients[index], most - coefficients[index]);
            if (allowed == change[index])
                continue;
            information[index, index] += Pin;
            score[index] += Pin * allowed;
            change = information.Solve(score);
        }

        double length = Math.Max(1, change.AbsoluteMaximum());
        for (int i = 0; i < Unknowns; i++)
            coefficients[i] += change[i] / length;
        foreach ((int index, double least, double most) in limits.Bounds)
            coefficients[index] = Math.Clamp(coefficients[index], least, most);
    }

    private double[] Guess(double[] response)
    {
        int[] all = [.. Enumerable.Range(0, bins.Length)];
        var coefficients = new double[Unknowns];
        coefficients[0] = all.Where(n => bins[n].Radius < 0.12)
            .Average(n => Math.Log(Power[n] / (response[n] + 0.01)) + 3 * terms[1][n]);
        coefficients[1] = -3;
        coefficients[^1] = all.Where(n => bins[n].Radius > 0.4).Average(n => Math.Log(Power[n]));
        return coefficients;
    }

    private void Evaluate(double[] coefficients, double[] scene)
    {
        Array.Clear(scene);
        for (int i = 0; i < SceneTerms; i++)
            TensorPrimitives.MultiplyAdd(terms[i], coefficients[i], scene, scene);

        // The floor keeps a very soft scene clear of denormal numbers, which are slow.
        TensorPrimitives.Max(scene, -120, scene);
        TensorPrimitives.Exp(scene, scene);
    }

    /// <summary>The slopes of the model's logarithm, and the residual, each times the root of the weight.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Linearise(double[] response, double[] scene, double noise)
    {
        for (int n = 0; n < scene.Length; n++)
        {
            double signal = response[n] * scene[n];
            double inverse = 1 / (signal + noise);
            double root = Math.Sqrt(weights[n]);
            slopes[0][n] = root * signal * inverse;
            slopes[SceneTerms][n] = root * noise * inverse;
            slopes[Unknowns][n] = root * (Math.Min(Power[n] * inverse, Outlier) - 1);
        }

        for (int i = 1; i < SceneTerms; i++)
            TensorPrimitives.Multiply(terms[i], slopes[0], slopes[i]);
    }

    [MethodImpl(Jit.Kernel)]
    private double[] Misfits(double[] response, double[] scene, double noise)
    {
        var misfits = new double[scene.Length];
        for (int n = 0; n < scene.Length; n++)
        {
            double ratio = Power[n] / (response[n] * scene[n] + noise);
            double excess = ratio < Outlier ? ratio : Outlier * (1 + Math.Log(ratio / Outlier));
            misfits[n] = weights[n] * (excess - Math.Log(ratio) - 1);
        }

        return misfits;
    }
}
