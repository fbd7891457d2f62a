using Reproduce.Imaging.Storage;

namespace Reproduce.Experiments.External.Workers;

/// <summary>A report of a user's function. Iterations count from 1, and the estimate is not rescaled.</summary>
internal delegate void IterationHandler(int iteration, double seconds, Image? estimate, double? objective);

/// <summary>The arguments of one call to a user's restoration function.</summary>
internal sealed record WorkerCall(Image Observed, Kernel Kernel)
{
    public Boundary Boundary { get; init; } = Boundary.Periodic;

    /// <summary>0 at the pixels to leave out and 1 elsewhere, for a function that is given the mask.</summary>
    public Image? Mask { get; init; }

    /// <summary>The files that the parameters name.</summary>
    public IReadOnlyList<string> DataFiles { get; init; } = [];

    /// <summary>Each value is a bool, a long, a double or a string.</summary>
    public IReadOnlyDictionary<string, object> Parameters { get; init; } = new Dictionary<string, object>();

    /// <summary>Receives the function's reports in order, on the caller's thread.</summary>
    public IterationHandler? OnIterate { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>What a user's restoration function returned.</summary>
/// <param name="Result">The array. Its size, scale and finiteness are not checked.</param>
/// <param name="Seconds">The time in the function, excluding its reports.</param>
/// <param name="Iterations">The number of reports, or null if there were none.</param>
/// <param name="Log">What it printed during the call.</param>
/// <param name="Usage">All that the worker has used so far.</param>
internal sealed record WorkerResult(StoredImage Result, double Seconds, int? Iterations, string Log, Usage Usage);
