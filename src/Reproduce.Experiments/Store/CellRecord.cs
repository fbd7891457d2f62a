namespace Reproduce.Experiments.Store;

/// <summary>The numbers of a solved cell.</summary>
internal sealed record CellResult(double Psnr, double Ssim, double Re, int Iterations, double Seconds)
{
    /// <summary>How many solves it took.</summary>
    public int Evaluations { get; init; } = 1;

    public IReadOnlyList<TunedValue> Tuned { get; init; } = [];

    /// <summary>What an external program wrote to standard error.</summary>
    public string Log { get; init; } = "";
}

internal sealed record TunedValue(string Parameter, string Value, bool IsAtEdge);

/// <summary>The estimate after one iteration. The seconds leave out the time that scoring it took.</summary>
internal readonly record struct HistoryPoint(int Iteration, double Seconds, double Psnr, double Re);

/// <summary>All that is kept of a cell. The history and the 8-bit PNG are always kept, so that no figure ever needs a new solve.</summary>
internal sealed record CellRecord(CellResult Result, IReadOnlyList<HistoryPoint> History, byte[] Picture);
