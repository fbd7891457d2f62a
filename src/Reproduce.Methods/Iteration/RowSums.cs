namespace Reproduce.Methods.Iteration;

/// <summary>
/// Sums over an image are kept per row and added in order, so that they do not depend on how rows are shared among
/// threads.
/// </summary>
internal static class RowSums
{
    public static double Total(ReadOnlySpan<double> rows)
    {
        double total = 0;
        foreach (double row in rows)
            total += row;
        return total;
    }
}
