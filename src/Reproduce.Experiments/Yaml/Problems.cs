using Reproduce.Imaging;

namespace Reproduce.Experiments.Yaml;

/// <summary>Collects what is wrong with the input, so that all of it is reported at once.</summary>
internal sealed class Problems
{
    private const int Shown = 100;
    private readonly HashSet<(Place Place, string Message)> found = [];

    public int Count => found.Count;

    public void Add(Place place, string message) => found.Add((place, message));

    /// <summary>Runs a step that may refuse its input, and files a refusal under the given place.</summary>
    public T? Try<T>(Place place, Func<T> step)
        where T : class?
    {
        try
        {
            return step();
        }
        catch (BadInputException error)
        {
            Add(place, error.Message);
            return null;
        }
    }

    public void ThrowIfAny()
    {
        if (Count == 0)
            return;
        IEnumerable<string> lines = found
            .OrderBy(problem => problem.Place.File, StringComparer.Ordinal)
            .ThenBy(problem => problem.Place.Line)
            .ThenBy(problem => problem.Place.Column)
            .Take(Shown)
            .Select(problem => $"{problem.Place}: {problem.Message}");
        if (Count > Shown)
            lines = lines.Append($"... and {Count - Shown} more.");
        throw new BadInputException(string.Join('\n', lines));
    }
}
