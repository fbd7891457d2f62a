using Reproduce.Methods;

namespace Reproduce.Experiments.External.Workers;

/// <summary>A call raised an error, crashed or hung.</summary>
internal sealed class WorkerFailedException(string message, string log) : MethodFailedException(message)
{
    /// <summary>What the function printed, and then the traceback.</summary>
    public string Log { get; } = log;
}
