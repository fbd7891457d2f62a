using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Tuning;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Planning;

/// <summary>The one search that chooses all the tuned parameters of a cell.</summary>
/// <param name="Ranges">By the parameters' names, so that the order of keys changes nothing.</param>
/// <param name="Budget">The most settings that it may try.</param>
/// <param name="Aim">The metric to make best.</param>
/// <param name="Training">The images to search on. If there are none, it is the cell's own input.</param>
/// <param name="On">How the definition names those images.</param>
internal sealed record SearchPlan(
    IReadOnlyList<SearchRange> Ranges,
    int Budget,
    Metric Aim,
    IReadOnlyList<Subject> Training,
    string On
)
{
    /// <summary>The budget of a lone parameter, where none is stated.</summary>
    public const int DefaultBudget = 8;

    /// <summary>What each of several parameters adds to the budget, where none is stated.</summary>
    public const int DefaultJointBudget = 16;

    public RecordedSearch Recorded
    {
        get
        {
            string names = string.Join(' ', Ranges.Select(range => range.Parameter));
            return new(names, $"{string.Join(", ", Ranges.Select(Describe))}; at most {Budget} settings", Aim.Name, On);
        }
    }

    /// <summary>What tells it from another search, with no name of an image in it.</summary>
    public string Identity => Hashes.Of([Recorded.Extent, Aim.Code, .. Training.Select(image => image.PixelHash)]);

    private static string Describe(SearchRange range)
    {
        if (range.Grid.Count > 0)
            return $"{range.Parameter} at {string.Join(' ', range.Grid.Select(Numbers.Format))}";
        string ends = $"from {Numbers.Format(range.Low)} to {Numbers.Format(range.High)}";
        return range.IsWhole ? $"whole {range.Parameter} {ends}" : $"{range.Parameter} {ends}";
    }
}
