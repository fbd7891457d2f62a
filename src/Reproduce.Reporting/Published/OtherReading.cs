namespace Reproduce.Reporting.Published;

/// <summary>A protocol that is not the paper's stated one. It may explain a miss, and never counts as a hit.</summary>
/// <param name="Text">What differs.</param>
/// <param name="IsFitted">Whether anything in it was chosen to land on the published numbers.</param>
internal sealed record OtherReading(string Text, bool IsFitted)
{
    public string Kind => IsFitted ? "fitted reading" : "other reading";

    public string Note =>
        $"Not the paper's stated protocol: {Text.TrimEnd('.')}."
        + (IsFitted ? " This was fitted to the published numbers." : "");
}
