using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Prior;

/// <summary>
/// Reads a mean and a precision for each coefficient off an estimate's patches, which go through it row by row. A
/// patch also sees those four pixels away on each side, so a row comes out <see cref="Lag"/> rows after it went in.
/// network.py in tools/Reproduce.Fitting is the same network, and the two must change together.
/// </summary>
internal sealed class PatchNetwork
{
    public const int Lag = Reach / Patch.RowStep;

    private const int Reach = 4;
    private const int Coefficients = Patch.Coefficients;

    private readonly Encoded[] window;
    private readonly Sheet energies;
    private readonly Sheet surroundings;
    private readonly Sheet hidden;
    private readonly Sheet gates;
    private readonly Sheet work;
    private int pushed;

    public PatchNetwork(Func<int, Sheet> sheet)
    {
        window = new Encoded[2 * Lag + 1];
        for (int i = 0; i < window.Length; i++)
            window[i] = new(sheet(Coefficients), sheet(Weights.Filters), sheet(Weights.Hidden));
        energies = sheet(Coefficients + Weights.Filters);
        surroundings = sheet(Weights.Hidden + 2 * Weights.Shared);
        hidden = sheet(Weights.Hidden);
        gates = sheet(Weights.Filters);
        work = sheet(Coefficients);
    }

    /// <summary>Where the next row's coefficients go, in slopes.</summary>
    public Sheet Input => window[pushed % window.Length].Coefficients;

    /// <summary>Takes <see cref="Input"/>. Only sizes reach the first layer, so a negative is treated alike.</summary>
    public void Push(RoundSettings settings)
    {
        Encoded row = window[pushed++ % window.Length];
        Weights.Of("filters").Apply(row.Coefficients, row.Responses);
        for (int n = 0; n < Coefficients; n++)
            LogEnergies(row.Coefficients.Slice(n, 1), Patch.Frequencies[n], energies.Slice(n, 1));
        LogEnergies(row.Responses, 1, energies.Slice(Coefficients, Weights.Filters));
        Weights.Of("first").Apply(energies, row.Hidden, settings.FirstBias);
        Clamp(row.Hidden, 0, float.MaxValue);
    }

    /// <summary>
    /// For the row that went in <see cref="Lag"/> rows ago: its precisions p, and the pulls p·(c − mean) on its
    /// coefficients c.
    /// </summary>
    public void Read(RoundSettings settings, Sheet precisions, Sheet pulls)
    {
        Encoded row = Pushed(Lag);
        Gather(row.Hidden, above: Pushed(2 * Lag).Hidden, below: Pushed(0).Hidden);
        Weights.Of("second").Apply(surroundings, hidden, settings.SecondBias);
        Clamp(hidden, 0, float.MaxValue);

        TensorPrimitives.Multiply(row.Coefficients.All, row.Coefficients.All, work.All);
        settings.Variance.Apply(work, precisions, settings.Floors);
        Weights.Of("precisions").Apply(hidden, work, settings.PrecisionBias);
        Clamp(work, -8, 8);
        for (int n = 0; n < Coefficients; n++)
            ToPrecisions(precisions.Slice(n, 1), settings.Scales[n], logFactors: work.Slice(n, 1));

        Weights.Of("gates").Apply(hidden, gates, settings.GateBias);
        Clamp(gates, 0, 1);
        TensorPrimitives.Multiply(gates.All, row.Responses.All, gates.All);
        Weights.Of("means").Apply(gates, work);
        TensorPrimitives.Subtract(row.Coefficients.All, work.All, work.All);
        TensorPrimitives.Multiply(work.All, precisions.All, pulls.All);
    }

    private static Span<Vector<float>> Vectors(Sheet sheet) => MemoryMarshal.Cast<float, Vector<float>>(sheet.All);

    [MethodImpl(Jit.Kernel)]
    private static void Clamp(Sheet sheet, float least, float most)
    {
        foreach (ref Vector<float> lanes in Vectors(sheet))
            lanes = Vector.ClampNative(lanes, new(least), new(most));
    }

    /// <summary>ln((scale·x)² + 0.3).</summary>
    [MethodImpl(Jit.Kernel)]
    private static void LogEnergies(Sheet x, float scale, Sheet destination)
    {
        Span<Vector<float>> values = Vectors(x);
        Span<Vector<float>> logs = Vectors(destination);
        for (int j = 0; j < values.Length; j++)
        {
            Vector<float> scaled = scale * values[j];
            logs[j] = Singles.RoughLog(scaled * scaled + new Vector<float>(0.3f));
        }
    }

    /// <summary>Replaces each variance by scale·factor/variance. The padding's variances may be zero.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void ToPrecisions(Sheet variances, float scale, Sheet logFactors)
    {
        Span<Vector<float>> values = Vectors(variances);
        Span<Vector<float>> logs = Vectors(logFactors);
        for (int j = 0; j < values.Length; j++)
            values[j] = scale * Singles.RoughExp(logs[j]) / Vector.MaxNative(values[j], new(1e-6f));
    }

    /// <summary>Adds a row, moved periodically to the left, to a sum.</summary>
    private static void AddMoved(ReadOnlySpan<float> row, int distance, Span<float> sum)
    {
        int wraps = row.Length - distance;
        TensorPrimitives.Add(sum[..wraps], row[distance..], sum[..wraps]);
        TensorPrimitives.Add(sum[wraps..], row[..distance], sum[wraps..]);
    }

    private Encoded Pushed(int rowsAgo) => window[(pushed - 1 - rowsAgo) % window.Length];

    /// <summary>A patch's own channels, the shared ones above plus below it, and those left plus right of it.</summary>
    private void Gather(Sheet own, Sheet above, Sheet below)
    {
        const int Shared = Weights.Shared;
        own.All.CopyTo(surroundings.All);
        Sheet vertical = surroundings.Slice(Weights.Hidden, Shared);
        TensorPrimitives.Add(above.Slice(0, Shared).All, below.Slice(0, Shared).All, vertical.All);
        Sheet horizontal = surroundings.Slice(Weights.Hidden + Shared, Shared);
        horizontal.All.Clear();
        int distance = Reach % own.Columns;
        for (int channel = 0; channel < Shared; channel++)
        {
            AddMoved(own.Row(channel), distance, horizontal.Row(channel));
            AddMoved(own.Row(channel), own.Columns - distance, horizontal.Row(channel));
        }
    }

    /// <summary>A row of patches, with the responses of the fitted filters and the first hidden layer.</summary>
    private sealed record Encoded(Sheet Coefficients, Sheet Responses, Sheet Hidden);
}
