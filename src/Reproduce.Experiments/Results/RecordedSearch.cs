namespace Reproduce.Experiments.Results;

/// <summary>How a row's tuned parameters were chosen.</summary>
/// <param name="Names">The parameters, with spaces between.</param>
/// <param name="Extent">The ranges and the budget in words. The first release did not record them.</param>
/// <param name="Aim">The measure that was searched for.</param>
/// <param name="On">The other images that it was searched on. If empty, the case's own clean image was used.</param>
internal sealed record RecordedSearch(string Names, string Extent, string Aim, string On)
{
    public IReadOnlyList<string> Parameters => Names.Split(' ');

    public bool SawTheCleanImage => On == "";
}
