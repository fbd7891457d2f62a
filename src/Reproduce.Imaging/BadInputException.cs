namespace Reproduce.Imaging;

/// <summary>Input that cannot be used. The message names the file, the place and the cure, and is shown as it is.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
