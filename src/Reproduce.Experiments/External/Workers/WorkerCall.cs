using Reproduce.Imaging;

namespace Reproduce.Experiments.External.Workers;

/// <summary>One restoration that is asked of a worker.</summary>
internal sealed record WorkerCall(Image Observed, Kernel Kernel)
{
    public Boundary Boundary { get; init; } = Boundary.Periodic;

    /// <summary>Each a bool, a long, a double or a string.</summary>
    public IReadOnlyDictionary<string, object> Parameters { get; init; } = new Dictionary<string, object>();

    /// <summary>
    /// Is told of each report, in order and on the caller's thread: its number from 1, the function's seconds so far,
    /// the estimate in the function's own units, and the objective.
    /// </summary>
    public Action<int, double, Image?, double?>? OnIterate { get; init; }

    public CancellationToken Cancellation { get; init; }
}
