namespace Reproduce.Cli.Terminal;

/// <summary>Tells the user things on standard error, each once, and keeps them for the report.</summary>
internal sealed class Notices
{
    private const int Shown = 40;

    private readonly List<string> all = [];
    private readonly HashSet<string> seen = [];

    public IReadOnlyCollection<string> All => all;

    public void Tell(string notice)
    {
        lock (all)
        {
            if (!seen.Add(notice))
                return;
            all.Add(notice);
            if (all.Count <= Shown)
                ProgressDisplay.WriteLine($"note: {notice}");
            else if (all.Count == Shown + 1)
                ProgressDisplay.WriteLine("note: further notes are not shown.");
        }
    }
}
