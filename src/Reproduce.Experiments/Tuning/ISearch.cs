namespace Reproduce.Experiments.Tuning;

/// <summary>
/// Proposes settings to try, one after another. It draws no random numbers, so the same merits give the same search,
/// and a stored search is replayed without a solve.
/// </summary>
internal interface ISearch
{
    /// <summary>A value for each range, never tried before, or null when there is nothing left worth trying.</summary>
    double[]? Next();

    /// <summary>Tells it how good the last proposal was. More is better.</summary>
    void Tell(double[] values, double merit);

    /// <param name="ranges">One or more.</param>
    /// <param name="flat">A difference in merit that is too small to go on for.</param>
    static ISearch Over(IReadOnlyList<SearchRange> ranges, double flat)
    {
        if (ranges[0].Grid.Count > 0)
            return new GridSearch(ranges);
        return ranges is [var only] ? new LineSearch(only, flat) : new JointSearch(ranges);
    }
}
