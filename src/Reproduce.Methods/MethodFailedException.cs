namespace Reproduce.Methods;

/// <summary>A method could not produce an estimate. The message gives the cause, and is shown as it is.</summary>
public class MethodFailedException(string message, Exception? cause = null) : Exception(message, cause);
