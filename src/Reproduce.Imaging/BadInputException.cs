namespace Reproduce.Imaging;

/// <summary>Input that cannot be used. The message, shown as it is, names the file, the place and the cure.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Runs a step, and puts <paramref name="subject"/> before the message of any refusal.</summary>
    internal static T About<T>(string subject, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{subject}: {error.Message}", error);
        }
    }
}
