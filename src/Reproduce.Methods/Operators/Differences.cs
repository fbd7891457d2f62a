using System.Runtime.CompilerServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Operators;

internal enum Direction
{
    Across,
    Down,
}

/// <summary>The forward differences Dh and Dv, which wrap around.</summary>
internal static class Differences<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>One row of Dh F or Dv F. Any row number is allowed, and counts periodically.</summary>
    [MethodImpl(Jit.Inline)]
    public static Line<TV> Row(Direction direction, Plane<TV> f, int row, Line<TV> destination)
    {
        Line<TV> here = f.Wrapped(row);
        if (direction == Direction.Down)
            return Lines<TV>.Subtract(f.Wrapped(row + 1), here, destination);
        Lines<TV>.Subtract(here.Shifted(1), here, destination);
        destination.Pixels[^1] = here.Pixels[0] - here.Pixels[^1];
        return destination;
    }
}
