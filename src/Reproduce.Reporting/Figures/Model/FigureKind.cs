using Reproduce.Experiments.ResultFolders;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Parsing;

namespace Reproduce.Reporting.Figures.Model;

/// <summary>What a figure is drawn from: the rows that its <c>where</c> selects, and their images.</summary>
internal sealed record FigureInput(
    RowSelection Results,
    IResultImages Images,
    SeriesStyles Styles,
    int? PanelsPerRow,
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
    /// <summary>Whether it shows the images themselves, which the user may have no right to publish.</summary>
    bool ShowsImages => false;

    /// <exception cref="BadInputException">There is nothing to draw, or too much.</exception>
    Figure Draw(FigureInput input);
}

/// <summary>A value of a figure's <c>kind</c>, with its YAML keys and their reader.</summary>
internal sealed record FigureKind(string Name, IReadOnlyList<KeySpec> OwnKeys, Func<OutputFields, IFigure> Read)
{
    public IReadOnlyList<KeySpec> Keys =>
    [
        OutputKeys.Kind(Name),
        OutputKeys.Name,
        OutputKeys.Caption,
        OutputKeys.Where,
        .. OwnKeys,
        new("across", "Panels in a row.", Schema.Number),
    ];
}
