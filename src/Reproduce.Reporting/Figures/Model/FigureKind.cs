using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Figures.Model;

/// <summary>What a figure is drawn from.</summary>
/// <param name="Results">The rows that its <c>where</c> keeps.</param>
/// <param name="Images">The images and histories behind them.</param>
/// <param name="Styles">The methods' colours and markers.</param>
/// <param name="Across">Panels in a row, if the definition says.</param>
/// <param name="Notify">Told of what could not be shown as asked.</param>
internal sealed record FigureInput(
    Results Results,
    IResultImages Images,
    SeriesStyles Styles,
    int? Across,
    Action<string> Notify
)
{
    public void RequireRows()
    {
        if (Results.Rows.Count == 0)
            throw new BadInputException("no row matches its 'where'.");
    }
}

/// <summary>The settings of one figure, of whichever kind.</summary>
internal interface IFigure
{
    /// <exception cref="BadInputException">There is nothing to draw, or too much.</exception>
    Figure Draw(FigureInput input);
}

/// <summary>A value of a figure's <c>kind</c>, with the keys of its own and how to read them.</summary>
internal sealed record FigureKind(string Name, IReadOnlyList<Key> OwnKeys, Func<OutputFields, IFigure> Read)
{
    /// <summary>Whether it shows the images themselves, which may not be the user's to publish.</summary>
    public bool ShowsImages { get; init; }

    public IReadOnlyList<Key> Keys =>
    [
        OutputKeys.Kind(Name),
        OutputKeys.Name,
        OutputKeys.Caption,
        OutputKeys.Where,
        .. OwnKeys,
        new("across", "Panels in a row.", Schema.Number),
    ];
}
