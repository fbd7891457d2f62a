namespace Reproduce.Methods.Solvers.TwoPhase.Prior;

/// <summary>What the network sets once in each round, from the circumstances and the estimate's spectrum.</summary>
internal sealed class RoundSettings
{
    /// <summary>The network was fitted for this many, and knows which one it is in.</summary>
    public const int Rounds = 3;

    private const int Coefficients = Patch.Coefficients;

    /// <summary><paramref name="spectrum"/> has the mean of √|c| for each coefficient c, in slopes.</summary>
    public RoundSettings(Circumstances circumstances, int round, double[] spectrum)
    {
        double[] inputs =
        [
            .. circumstances.AsInputs(),
            .. Enumerable.Range(0, Rounds).Select(number => number == round ? 1.0 : 0),
            .. spectrum.Select((mean, n) => Math.Log(mean * Math.Sqrt(Patch.Frequencies[n]) + 0.05) + 0.5),
        ];
        float[] summary = Weights.Of("summary").Times(Array.ConvertAll(inputs, input => (float)input));
        float[] outputs = Weights.Of("settings").Times([.. summary.Select(MathF.Tanh), 1]);
        int taken = 0;
        float[] Take(int count)
        {
            taken += count;
            return outputs[(taken - count)..taken];
        }

        FirstBias = Take(Weights.Hidden);
        SecondBias = Take(Weights.Hidden);
        GateBias = Array.ConvertAll(Take(Weights.Filters), bias => 0.5f + 0.25f * bias);
        PrecisionBias = Take(Coefficients);
        Floors = [.. Take(Coefficients).Select((log, n) => (float)FloorOf(n, circumstances.Floor * Math.Exp(log)))];
        Variance = VarianceLayer(Take(Coefficients));
        double[] data = Array.ConvertAll(Take(3), log => Math.Exp(0.3 * log));
        Rounding = (0.39 * data[0], 1.07 * data[1], 0.27 * data[2]);
        Scales = [.. Enumerable.Range(0, Coefficients).Select(n => (float)(circumstances.Weight * ScaleOf(n)))];
    }

    public float[] FirstBias { get; }

    public float[] SecondBias { get; }

    public float[] GateBias { get; }

    public float[] PrecisionBias { get; }

    /// <summary>From the squared coefficients to a first guess at their variances, above the floors.</summary>
    public Layer Variance { get; }

    public float[] Floors { get; }

    /// <summary>The factor on each precision. That of a patch's mean is zero.</summary>
    public float[] Scales { get; }

    /// <summary>The data term for rounded input: two curvatures, and the miss between them, in grey levels.</summary>
    public (double Inner, double Outer, double Knee) Rounding { get; }

    private static double ScaleOf(int n) => Math.Pow(Patch.Frequencies[n], 0.43) * (Patch.IsAlongAnAxis(n) ? 1.45 : 1);

    private static double FloorOf(int n, double deviation) =>
        n == 0 ? 1 : deviation * deviation * Math.Pow(Patch.Frequencies[n], -0.6) * (Patch.IsAlongAnAxis(n) ? 1.7 : 1);

    /// <summary>One coefficient may be small by chance. With its neighbours it tells its variance better.</summary>
    private static Layer VarianceLayer(float[] logsOfOwnShare)
    {
        var weights = new float[Coefficients * Coefficients];
        for (int n = 0; n < Coefficients; n++)
        {
            weights[n * Coefficients + n] = MathF.Exp(logsOfOwnShare[n]);
            int[] neighbours = Patch.NeighboursOf(n);
            foreach (int m in neighbours)
                weights[n * Coefficients + m] = 1f / neighbours.Length;
        }

        return new(Coefficients, Coefficients, weights);
    }
}
