namespace Reproduce.Imaging;

/// <summary>What the blur saw beyond the edges of the frame.</summary>
public enum Boundary
{
    /// <summary>The opposite edge: the image wraps around, as in the paper.</summary>
    Periodic,

    /// <summary>More of the scene, which is unknown, as in a real photograph.</summary>
    Open,
}
