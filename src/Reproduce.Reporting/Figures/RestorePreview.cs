using Reproduce.Imaging;
using Reproduce.Methods.Blurs;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using SkiaSharp;

namespace Reproduce.Reporting.Figures;

/// <summary>A frame before and after, with its kernel, and a detail as other kernels would restore it.</summary>
internal sealed record RestorePreview(string Name, Image Before, Image After, BlurCandidate Blur)
{
    private const int Across = 3;
    private const int MostDetailSide = 160;

    /// <summary>A detail is restored with this much around it, so that its edges are as in the frame.</summary>
    private const int Surroundings = 48;

    public static IReadOnlyList<string> Endings { get; } = [".png", ".svg", ".pdf"];

    public IReadOnlyList<BlurCandidate> Others { get; init; } = [];

    public string Note { get; init; } = "";

    /// <summary>Restores a part of <see cref="Before"/> under a kernel.</summary>
    public required Func<Image, Kernel, Image> Restore { get; init; }

    public byte[] Render(string ending)
    {
        var sheet = new Sheet(Draw());
        return ending switch
        {
            ".svg" => Surfaces.Svg(sheet),
            ".pdf" => Surfaces.Pdf(sheet),
            _ => Surfaces.Png(sheet),
        };
    }

    public Figure Draw()
    {
        Func<double, double> stretch = Stretch();
        SKRectI box = Detail();
        List<BlurCandidate> others = [.. Others.Take(Across)];
        int side = others.Append(Blur).Max(blur => Math.Max(blur.Kernel.Weights.Rows, blur.Kernel.Weights.Columns)) + 2;
        List<Panel> panels =
        [
            PicturePanels.Picture("Before", Before.Map(stretch), box),
            PicturePanels.Picture("After", After.Map(stretch), box),
            KernelPanel(Blur, side),
            PicturePanels.Picture("Detail before", PicturePanels.Crop(Before, box).Map(stretch)),
            PicturePanels.Picture($"Detail with {Blur.Spec}", PicturePanels.Crop(After, box).Map(stretch)),
        ];
        if (others.Count > 0)
        {
            Panel[] blanks = [.. Enumerable.Repeat(Panel.Blank, Across - others.Count)];
            panels.Add(Panel.Blank);
            foreach (BlurCandidate other in others)
                panels.Add(PicturePanels.Picture($"Detail with {other.Spec}", Trial(other.Kernel, box).Map(stretch)));
            panels.AddRange([.. blanks, .. others.Select(other => KernelPanel(other, side))]);
        }

        string scale = $"All pictures share one stretch of the grey levels. Kernels are {side} pixels across.";
        return new(panels, Across) { Notes = [$"{Name}.", Note, scale] };
    }

    /// <summary>In the middle of a square, with its largest tap white.</summary>
    private static Panel KernelPanel(BlurCandidate blur, int side)
    {
        Image taps = blur.Kernel.Weights;
        double peak = taps.Pixels.ToArray().Max();
        Image square = Image.Create(side, side, (row, column) =>
        {
            int i = row - side / 2 + blur.Kernel.CentreRow;
            int j = column - side / 2 + blur.Kernel.CentreColumn;
            return i >= 0 && i < taps.Rows && j >= 0 && j < taps.Columns ? taps[i, j] / peak : 0;
        });
        return PicturePanels.Picture($"Kernel {blur.Spec}", square) with { Aspect = 0.6f };
    }

    /// <summary>A raw frame fills only a part of its range, and would look dull.</summary>
    private Func<double, double> Stretch()
    {
        double[] levels = After.Pixels.ToArray();
        Array.Sort(levels);
        double low = levels[levels.Length / 1000];
        double high = levels[^(1 + levels.Length / 1000)];
        return high > low ? pixel => (pixel - low) / (high - low) : pixel => pixel;
    }

    /// <summary>Where the result has most edges, since a wrong kernel shows there.</summary>
    private SKRectI Detail()
    {
        Image shifted = Image.Create(After.Rows, After.Columns, (i, j) =>
            After[Math.Max(0, i - 2), Math.Max(0, j - 2)]);
        SKRectI box = ZoomChoice.WhereTheyDiffer([After, shifted]);
        box.Inflate(Math.Min(0, MostDetailSide - box.Width) / 2, Math.Min(0, MostDetailSide - box.Height) / 2);
        return box;
    }

    private Image Trial(Kernel kernel, SKRectI box)
    {
        SKRectI wider = SKRectI.Inflate(box, Surroundings, Surroundings);
        wider.Intersect(SKRectI.Create(Before.Columns, Before.Rows));
        box.Offset(-wider.Left, -wider.Top);
        return PicturePanels.Crop(Restore(PicturePanels.Crop(Before, wider), kernel), box);
    }
}
