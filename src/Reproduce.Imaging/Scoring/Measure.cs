namespace Reproduce.Imaging.Scoring;

/// <summary>Which way a measure improves.</summary>
internal enum Better
{
    Higher,
    Lower,
}

/// <summary>A number that describes a result: a column of <c>runs.csv</c>, and how it is ranked and printed.</summary>
/// <param name="Name">As written in a definition.</param>
/// <param name="Title">As printed, without its unit.</param>
/// <param name="Better">Which way it improves.</param>
/// <param name="Decimals">How many a table shows.</param>
internal record Measure(string Name, string Title, Better Better, int Decimals)
{
    public string Unit { get; init; } = "";

    /// <summary>+1 if more is better, −1 if less is.</summary>
    public int Sign => Better == Better.Higher ? 1 : -1;
}
