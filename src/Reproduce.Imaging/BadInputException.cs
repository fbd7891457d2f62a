namespace Reproduce.Imaging;

/// <summary>Input that cannot be used. The message names the file, the place and the cure, and is shown as it is.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Runs a step whose refusals do not know which file they are about, and puts <paramref name="subject"/> before them.</summary>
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
