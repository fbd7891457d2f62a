using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.External.Workers;

/// <summary>What a worker's function returned.</summary>
/// <param name="Result">As it came: its size, scale and finiteness are not checked.</param>
/// <param name="Seconds">The call alone, without its reports.</param>
/// <param name="Iterations">How often it reported, or null if it never did.</param>
/// <param name="Log">What it printed during the call.</param>
/// <param name="Files">
/// The full path of each local source file that the worker has loaded so far, with the SHA-256 of the text that it
/// loaded, or <see cref="LoadedFiles.Unknown"/>.
/// </param>
internal sealed record WorkerAnswer(
    StoredImage Result,
    double Seconds,
    int? Iterations,
    string Log,
    IReadOnlyDictionary<string, string> Files
);
