namespace Reproduce.Reporting.Analysis;

/// <summary>Formats lists and counts for messages.</summary>
internal static class Prose
{
    /// <summary>"a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>"a, b, c", or for a long list its start and "and 90 more".</summary>
    public static string Abridged(IReadOnlyCollection<string> items)
    {
        const int Shown = 12;
        return string.Join(", ", items.Take(Shown)) + (items.Count > Shown ? $" and {items.Count - Shown} more" : "");
    }

    /// <summary>"a, b, c", without the empty ones.</summary>
    public static string JoinNonEmpty(params IEnumerable<string> items) =>
        string.Join(", ", items.Where(item => item != ""));

    /// <summary>"1 case", "2 cases".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Capitalised(string word) => string.Concat(word[..1].ToUpperInvariant(), word.AsSpan(1));
}
