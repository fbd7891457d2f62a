using System.Text;
using Reproduce.Experiments;
using Reproduce.Reporting.Figures.Drawing;

namespace Reproduce.Reporting.Figures;

/// <summary>A figure in its file formats.</summary>
internal static class FigureFiles
{
    /// <summary>A shareable report has only the first two. The others embed fonts, and are large.</summary>
    public static string[] NamesOf(string figure, bool isShareable)
    {
        string[] all = [figure + ".png", figure + ".csv", figure + ".svg", figure + ".pdf"];
        return isShareable ? all[..2] : all;
    }

    public static Dictionary<string, byte[]> Render(string name, Figure figure, bool isShareable)
    {
        var sheet = new Sheet(figure);
        Dictionary<string, byte[]> files = new() { [name + ".png"] = Surfaces.Png(sheet) };
        if (figure.Data is { } data)
            files[name + ".csv"] = Encoding.UTF8.GetBytes(Csv.Write(data));
        if (isShareable)
            return files;
        files[name + ".svg"] = Surfaces.Svg(sheet);
        files[name + ".pdf"] = Surfaces.Pdf(sheet);
        return files;
    }
}
