using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Figures.Model;

/// <summary>One image of a figure.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Score">Its measure over the whole image, or empty.</param>
/// <param name="Image">Its pixels.</param>
/// <param name="Row">The row that it is the result of, if it is a result.</param>
internal sealed record Shot(string Name, string Score, Image Image, Row? Row = null);

/// <summary>The images of one case, in the order in which <c>show</c> lists them.</summary>
internal sealed class Scene(FigureInput input, Group rows)
{
    public const string Original = "original";
    public const string Blurred = "blurred";
    public const string Observed = "observed";

    private static readonly string[] Noises = ["noise", "gaussian_noise", "stripes"];

    public Row First => rows.First;

    public Image Clean => field ??= input.Images.Clean(First);

    private bool IsBlurred => First.Case["blur"] != "none";

    /// <summary>With nothing listed: the original, the observation and every method.</summary>
    public List<Shot> Shots(IReadOnlyList<string> show)
    {
        if (show.Count == 0)
            return [.. Shots(Original), .. Shots(Observed), .. Results(rows.Rows)];
        return [.. show.SelectMany(Shots)];
    }

    private IEnumerable<Shot> Shots(string item) =>
        item switch
        {
            Original => [new("Original", "", Clean)],
            Blurred => [Degraded(IsBlurred ? "Blurred" : "Not blurred", input.Images.Blurred(First))],
            Observed => [Degraded(ObservedName(), input.Images.Observed(First))],
            _ => Results(rows.Rows.Where(row => row.Method.IsCalled(item))),
        };

    private string ObservedName()
    {
        string noise = AxisText.Phrase(First, Noises.Where(axis => First.Case[axis] is not (null or "0")));
        if (noise == "")
            return IsBlurred ? "Blurred" : "Observed";
        return IsBlurred ? $"Blurred, {noise}" : $"Observed, {noise}";
    }

    private Shot Degraded(string name, Image image)
    {
        double psnr = Metrics.Psnr(Clean, image);

        // Beside results that are scored by another measure, bare decibels would be taken for that one.
        string measure = input.Results.Aim == Psnr.Measure ? "" : $"{Psnr.Measure.Title} ";
        return new(name, double.IsFinite(psnr) ? measure + Score(Psnr.Measure, psnr) : "", image);
    }

    private IEnumerable<Shot> Results(IEnumerable<Row> wanted)
    {
        foreach (Group method in Group.By(wanted, Axes.Method))
        {
            // A setting is named even if it is the only one shown, since it was picked from several.
            IEnumerable<Row> sweep = input.Results.Set.Rows
                .Where(row => row.Case == First.Case && Entrant.Of(row) == Entrant.Of(method.First));
            string[] axes = [Axes.Method, .. input.Results.SweptIn(sweep, [])];
            foreach (Row row in method.Rows.Where(row => !row.IsFailed))
                yield return new(AxisText.Phrase(row, axes), Score(row), input.Images.Restored(row), row);
        }
    }

    private string Score(Row row)
    {
        Measure aim = input.Results.Set.Quality.Contains(input.Results.Aim) ? input.Results.Aim : Psnr.Measure;
        return row.Measure(aim.Name) is { } value ? Score(aim, value) : "";
    }

    private static string Score(Measure measure, double value)
    {
        string score = measure.WithUnit(measure.Format(value));
        return measure.Name == Psnr.Measure.Name ? score : $"{measure.Title} {score}";
    }
}
