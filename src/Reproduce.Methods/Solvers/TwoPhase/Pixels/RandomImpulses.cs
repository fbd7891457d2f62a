using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Pixels;

/// <summary>
/// Finds impulses of any value without the help of a blur. First, pixels vouch for neighbours of a like value, which
/// works even where most are impulses. Then each pixel is predicted along the direction in which the scene runs, and
/// judged by how well its neighbours are predicted.
/// </summary>
internal sealed class RandomImpulses
{
    private const int Votes = 6;
    private const int Predictions = 16;

    /// <summary>How alike two values must be to vouch for each other, where impulses span 0 to 1.</summary>
    private const float Likeness = 0.05f;

    private readonly ImpulseMixture mixture;
    private readonly PaddedGrid g;
    private readonly PaddedGrid filled;
    private readonly PaddedGrid predicted;
    private readonly PaddedGrid weights;
    private readonly PaddedGrid misses;
    private readonly ParallelOptions options;
    private readonly (int Offset, float Nearness)[] neighbours;

    public RandomImpulses(Image observed, PixelKind[] kinds, int threads, CancellationToken cancellation)
    {
        mixture = new(observed, kinds);
        g = mixture.Observed;
        filled = new(observed.Rows, observed.Columns);
        predicted = new(observed.Rows, observed.Columns);
        weights = new(observed.Rows, observed.Columns);
        misses = new(observed.Rows, observed.Columns);
        options = new() { MaxDegreeOfParallelism = Math.Max(1, threads), CancellationToken = cancellation };
        neighbours = [.. Disk(PaddedGrid.Margin, g.Stride)];

        for (int round = 0; round < Votes; round++)
        {
            ForEachRow(row => Favour(row, 3));
            ForEachRow(Vote);
            mixture.Recount();
        }

        ForEachRow(row => Favour(row, 8));
        ForEachRow(FillFromBelieved);
        for (int round = 0; round < Predictions; round++)
        {
            Predict();
            ForEachRow(MeasureMisses);
            misses.Mirror();
            weights.Mirror();
            ForEachRow(Judge);
            mixture.Recount();
        }
    }

    /// <inheritdoc cref="ImpulseMixture.GreyShare"/>
    public double Share => mixture.GreyShare;

    public bool Believes(int row, int column) => mixture.Belief.Row(row)[column] > 0.5;

    /// <summary>The frame with each pixel moved to its prediction as far as it is doubted.</summary>
    public Image Filled() => Image.Create(mixture.Rows, mixture.Columns, (row, column) => filled.Row(row)[column]);

    private static IEnumerable<(int, float)> Disk(int radius, int stride) =>
        from i in Enumerable.Range(-radius, 2 * radius + 1)
        from j in Enumerable.Range(-radius, 2 * radius + 1)
        where (i, j) != (0, 0) && i * i + j * j <= radius * radius + radius
        select (i * stride + j, MathF.Exp(-0.4f * (i * i + j * j)));

    private void ForEachRow(Action<int> pass) => Parallel.For(0, mixture.Rows, options, pass);

    /// <summary>weights = belief^power. The best supported values then win, which the mean of all would not.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Favour(int row, int power)
    {
        for (int at = g.Start(row), end = at + mixture.Columns; at < end; at += Vector<float>.Count)
        {
            // The floor keeps the power clear of denormal numbers, which are slow.
            Vector<float> belief = Vector.Max(mixture.Belief[at], new(0.02f));
            Vector<float> weight = belief;
            for (int i = 1; i < power; i++)
                weight *= belief;
            weights[at] = weight;
        }

        weights.ClearOverhang(row);
    }

    [MethodImpl(Jit.Kernel)]
    private void Vote(int row)
    {
        for (int at = g.Start(row), end = at + mixture.Columns; at < end; at += Vector<float>.Count)
        {
            Vector<float> pixel = g[at];
            Vector<float> support = default;
            Vector<float> total = new(1e-9f);
            foreach ((int offset, _) in neighbours)
            {
                Vector<float> weight = weights[at + offset];
                support += weight * ImpulseMixture.Bell((pixel - g[at + offset]) * (1 / Likeness));
                total += weight;
            }

            mixture.Belief[at] = mixture.Posterior(at, support / total, new(Likeness), mass: 2);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void FillFromBelieved(int row)
    {
        for (int at = g.Start(row), end = at + mixture.Columns; at < end; at += Vector<float>.Count)
        {
            Vector<float> sum = default;
            Vector<float> total = new(1e-30f);
            foreach ((int offset, float nearness) in neighbours)
            {
                Vector<float> weight = nearness * weights[at + offset];
                sum += weight * g[at + offset];
                total += weight;
            }

            filled[at] = Vector.Lerp(sum / total, g[at], mixture.Belief[at] * mixture.Belief[at]);
        }
    }

    /// <summary>The mean of four directions' predictions, each weighted by how well it does nearby.</summary>
    private void Predict()
    {
        filled.Mirror();
        foreach (int step in (int[])[1, g.Stride, g.Stride + 1, g.Stride - 1])
        {
            ForEachRow(row => MeasureBends(row, step));
            misses.Mirror();
            ForEachRow(row => AddPrediction(row, step, isFirst: step == 1));
        }
    }

    [MethodImpl(Jit.Inline)]
    private Vector<float> Interpolated(int at, int step) =>
        0.575f * (filled[at - step] + filled[at + step]) - 0.075f * (filled[at - 2 * step] + filled[at + 2 * step]);

    [MethodImpl(Jit.Kernel)]
    private void MeasureBends(int row, int step)
    {
        for (int at = g.Start(row), end = at + mixture.Columns; at < end; at += Vector<float>.Count)
            misses[at] = Vector.Abs(filled[at] - Interpolated(at, step));
    }

    [MethodImpl(Jit.Kernel)]
    private void AddPrediction(int row, int step, bool isFirst)
    {
        for (int at = g.Start(row), end = at + mixture.Columns; at < end; at += Vector<float>.Count)
        {
            Vector<float> miss = misses.Around(at) + new Vector<float>(0.07f);
            Vector<float> weight = Vector<float>.One / (miss * miss);
            predicted[at] = weight * Interpolated(at, step) + (isFirst ? default : predicted[at]);
            weights[at] = weight + (isFirst ? default : weights[at]);
        }
    }

    /// <summary>Completes the prediction, and keeps the beliefs and the believed misses for judging.</summary>
    [MethodImpl(Jit.Kernel)]
    private void MeasureMisses(int row)
    {
        for (int at = g.Start(row), end = at + mixture.Columns; at < end; at += Vector<float>.Count)
        {
            predicted[at] /= weights[at];
            weights[at] = mixture.Belief[at];
            misses[at] = mixture.Belief[at] * Vector.Abs(g[at] - predicted[at]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Judge(int row)
    {
        for (int at = g.Start(row), end = at + mixture.Columns; at < end; at += Vector<float>.Count)
        {
            // From the believed neighbours' mean miss, which leans towards 0.03 where there are hardly any.
            Vector<float> missed = misses.Around(at) + new Vector<float>(0.015f);
            Vector<float> believed = weights.Around(at) + new Vector<float>(0.5f);
            Vector<float> width = 1.3f * missed / believed + new Vector<float>(0.002f);
            Vector<float> height = ImpulseMixture.Bell((g[at] - predicted[at]) / width);
            mixture.Belief[at] = mixture.Posterior(at, height, width, mass: 0.7f);
            filled[at] = Vector.Lerp(predicted[at], g[at], mixture.Belief[at]);
        }
    }
}
