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
    Figure Compose(FigureInput input);

    /// <summary>Composes the figure, and gives a notice if it has letters that cannot be drawn.</summary>
    sealed Figure Draw(FigureInput input)
    {
        Figure figure = Compose(input);
        if (string.Join(' ', figure.MissingLetters) is { Length: > 0 } letters)
        {
            input.Notify(
                $"{letters} cannot be drawn with the installed fonts. Use other letters, or install a font that has "
                    + "them (such as Noto Sans for that script), delete this figure's files and run again."
            );
        }

        return figure;
    }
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
