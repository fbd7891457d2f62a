namespace Reproduce.Experiments.Restorers;

/// <summary>A method or a metric gave no usable answer. It costs the cells that need it, and no others.</summary>
internal sealed class CallFailedException(string message, string log = "") : Exception(message)
{
    /// <summary>What the program printed.</summary>
    public string Log { get; } = log;
}
