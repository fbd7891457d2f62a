using Reproduce.Experiments.Yaml;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Kinds;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Figures;

/// <summary>An entry under <c>figures</c>, or one of the default figures.</summary>
/// <param name="Name">Its files' name.</param>
/// <param name="Caption">For the page.</param>
/// <param name="Kind">What sort of figure it is.</param>
/// <param name="Figure">The settings of that kind.</param>
internal sealed record FigureSpec(string Name, string Caption, FigureKind Kind, IFigure Figure)
{
    /// <summary>Keys, the schema and the reader all follow from this list.</summary>
    public static IReadOnlyList<FigureKind> Kinds { get; } =
    [
        Curves.Kind,
        Convergence.Kind,
        HeatMap.Kind,
        Tradeoff.Kind,
        Pictures.Kind,
        Contours.Kind,
    ];

    /// <summary>Picks its rows from the experiment's.</summary>
    public Func<Results, Results> Select { get; init; } = all => all;

    public int? Across { get; init; }

    /// <summary>Printed inside the figure, before its other notes.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Its entry as text. Empty for a default figure, which follows from the rows alone.</summary>
    public string Declaration { get; init; } = "";

    /// <summary>Null after adding a problem.</summary>
    public static FigureSpec? Read(Node node, Vocabulary vocabulary)
    {
        string? name = OutputKeys.ReadKind(node, [.. Kinds.Select(kind => kind.Name)], vocabulary.Problems);
        if (Kinds.FirstOrDefault(kind => kind.Name == name) is not { } kind)
            return null;
        var fields = new OutputFields(node, kind.Keys, vocabulary);
        string caption = fields.Fields.Text("caption") ?? "";
        return new(fields.FileName(), caption, kind, kind.Read(fields))
        {
            Select = all => all.Where(fields.Where),
            Across = fields.Fields.Whole("across", 1, 8),
            Declaration = Schema.ToJson(node).ToJsonString(),
        };
    }
}
