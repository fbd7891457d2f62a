using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Kinds;

namespace Reproduce.Reporting.Figures;

/// <summary>Draws figures into folders. One that cannot be drawn is reported, and costs nothing else.</summary>
internal sealed class FigureWriter(Action<string> notify)
{
    public Looks Looks { get; } = new();

    public bool TryWrite(OutputFolder folder, FigureSpec spec, Results results) =>
        TryWrite(folder, spec.Name, () =>
        {
            Figure figure = spec.Kind switch
            {
                "curves" => Curves.Build(results, spec, Looks),
                "convergence" => Convergence.Build(results, spec, Looks),
                "heatmap" => HeatMap.Build(results, spec),
                "tradeoff" => Tradeoff.Build(results, spec, Looks),
                "pictures" => Pictures.Build(results, spec),
                _ => Contours.Build(spec),
            };
            return figure with { Notes = [.. spec.Remarks, .. figure.Notes] };
        });

    public bool TryWrite(OutputFolder folder, string name, Func<Figure> build)
    {
        List<(string Extension, byte[] Bytes)> files;
        try
        {
            Figure figure = build();
            var sheet = new Sheet(figure);
            files = [(".png", Surfaces.Png(sheet)), (".svg", Surfaces.Svg(sheet)), (".pdf", Surfaces.Pdf(sheet))];
            if (figure.Data is { } data)
                files.Add((".csv", System.Text.Encoding.UTF8.GetBytes(RunsFile.ToCsv(data))));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            notify(
                $"{Path.Combine(folder.Name, name)} was not drawn: {(error is BadInputException ? error : error.GetBaseException()).Message}"
            );
            return false;
        }

        files.ForEach(file => folder.Write(name + file.Extension, file.Bytes));
        return true;
    }
}
