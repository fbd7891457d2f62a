using Reproduce.Imaging;

namespace Reproduce.Methods.Iteration;

/// <summary>
/// A first guess at the scene outside the frame. No data pulls the margin into place, so it must start free of
/// impulses.
/// </summary>
internal static class Margin
{
    /// <summary>Continues each edge outwards, fading into the opposite edge where the canvas wraps around.</summary>
    public static Image Extend(Image frame, int top, int left, int rows, int columns)
    {
        Dictionary<(int, int), double> edges = [];
        return Image.Create(rows, columns, (row, column) =>
        {
            int i = row - top;
            int j = column - left;
            if (i >= 0 && i < frame.Rows && j >= 0 && j < frame.Columns)
                return frame[i, j];
            (int nearRow, int farRow, double down) = Neighbours(i, frame.Rows, rows);
            (int nearColumn, int farColumn, double across) = Neighbours(j, frame.Columns, columns);
            double Blend(int r) => double.Lerp(Edge(r, nearColumn), Edge(r, farColumn), across);
            return double.Lerp(Blend(nearRow), Blend(farRow), down);
        });

        double Edge(int row, int column)
        {
            if (!edges.TryGetValue((row, column), out double median))
            {
                median = LocalMedian.At(frame, row, column);
                edges.Add((row, column), median);
            }

            return median;
        }
    }

    /// <summary>
    /// The two positions in the frame that an index lies between, going round the margin, and the share of the second.
    /// </summary>
    private static (int Near, int Far, double Share) Neighbours(int index, int length, int period)
    {
        if (index >= 0 && index < length)
            return (index, index, 0);
        double along = ((index + period) % period - length + 1.0) / (period - length + 1);
        return (length - 1, 0, Math.Clamp(2 * along - 0.5, 0, 1));
    }
}
