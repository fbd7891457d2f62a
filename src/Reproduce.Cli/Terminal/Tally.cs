using System.Diagnostics;

namespace Reproduce.Cli.Terminal;

/// <summary>How much of some work is done. The time left goes by the items' costs, not by their number.</summary>
internal sealed class Tally(string items, int count, double totalCost)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private int done;

    /// <summary>Names the part of the work that is under way, if it has parts.</summary>
    public Func<string> Stage { get; init; } = () => "";

    public int Count => count;

    public double TotalCost => totalCost;

    public double Spent { get; private set; }

    public bool IsComplete => done >= count;

    public void Add(double cost)
    {
        done++;
        Spent += cost;
    }

    public string Describe()
    {
        string share = $"{done}/{count} {items}";
        if (IsComplete)
            return $"{share}, {Duration(clock.Elapsed)} in all";
        if (Stage() is { Length: > 0 } stage)
            share = $"{stage}: {share}";
        if (Spent == 0)
            return share;
        TimeSpan left = clock.Elapsed * (Math.Max(0, totalCost - Spent) / Spent);
        return $"{share}, {Math.Floor(100 * Spent / totalCost)}% of the work, about {Duration(left)} left";
    }

    private static string Duration(TimeSpan time) =>
        time switch
        {
            { TotalSeconds: < 100 } => $"{time.TotalSeconds:F0} s",
            { TotalMinutes: < 100 } => $"{time.TotalMinutes:F0} min",
            _ => $"{time.TotalHours:F1} h",
        };
}
