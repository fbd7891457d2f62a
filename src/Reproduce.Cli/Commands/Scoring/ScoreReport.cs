using Reproduce.Cli.Terminal;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Cli.Commands;

/// <summary>Prints the scores of one image as a line, and those of several as a table with their mean.</summary>
/// <param name="Measures">In the order of each score's values.</param>
/// <param name="Scores">At least one.</param>
/// <param name="Failed">How many files should have had a score and have none.</param>
/// <param name="IsList">Whether a folder or a stack was scored, even if that gave one score.</param>
internal sealed record ScoreReport(IReadOnlyList<QualityMeasure> Measures, List<Score> Scores, int Failed, bool IsList)
{
    private List<double> Means => [.. Measures.Select((_, index) => Scores.Average(score => score.Values[index]))];

    public void PrintJson()
    {
        if (!IsList)
        {
            Output.Json([.. MembersOf(Scores[0])]);
            return;
        }

        IEnumerable<object> pairs = Scores.Select(score =>
            Output.Object([("reference", score.Reference), ("image", score.Image), .. MembersOf(score)]));
        Output.Json([.. Named(Means), ("scored", Scores.Count), ("failed", Failed), ("pairs", pairs)]);
    }

    public void PrintText()
    {
        if (!IsList)
        {
            IEnumerable<string> parts = Measures.Zip(Scores[0].Values, (measure, value) =>
                $"{measure.Title} {Text(value)} {(double.IsNaN(value) ? "" : measure.Unit)}".TrimEnd());
            Console.WriteLine(string.Join("   ", parts));
            if (Scores[0].Shift is { } shift)
            {
                Console.WriteLine(
                    $"It lay {shift.Right} pixels to the right and {shift.Down} down, and was moved back. "
                    + $"A border of {Scores[0].Border} was left out.");
            }

            return;
        }

        string[] places = Scores[0].Shift is null ? [] : ["Right", "Down", "Border"];
        IEnumerable<string> titles = Measures.Select(measure => $"{measure.Title} {measure.Unit}".TrimEnd());
        string label = $"Mean of {Scores.Count}" + (Failed > 0 ? $", without {Failed} that failed" : "");
        string[] mean = [label, .. Means.Select(Text), .. places.Select(_ => "")];
        var lines = Scores.Select(score => CellsOf(score).Select(cell => (cell, IsBold: false)));
        lines = lines.Append(mean.Select(cell => (cell, IsBold: true)));
        Output.Table(["Image", .. titles, .. places], lines, textColumns: 1);
    }

    private static string Text(double value) => double.IsNaN(value) ? "undefined" : $"{value:F4}";

    private static string[] CellsOf(Score score)
    {
        string[] places = score.Shift is { } shift ? [$"{shift.Right}", $"{shift.Down}", $"{score.Border}"] : [];
        return [score.Image, .. score.Values.Select(Text), .. places];
    }

    private IEnumerable<(string Name, object? Value)> Named(List<double> values) =>
        Measures.Zip(values, (measure, value) => (measure.Name, (object?)value));

    private List<(string Name, object? Value)> MembersOf(Score score)
    {
        List<(string Name, object? Value)> members = [.. Named(score.Values)];
        if (score.Shift is { } shift)
            members.Add(("shift", Output.Object(("right", shift.Right), ("down", shift.Down))));
        if (score.Shift is not null || score.Border > 0)
            members.Add(("border", score.Border));
        return members;
    }
}
