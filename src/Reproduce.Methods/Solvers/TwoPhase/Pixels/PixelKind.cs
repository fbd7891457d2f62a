namespace Reproduce.Methods.Solvers.TwoPhase.Pixels;

/// <summary>What a pixel is taken for. The first two kinds are believed from the start.</summary>
internal enum PixelKind : byte
{
    /// <summary>Neither black nor white, and in keeping with its neighbours.</summary>
    Grey,

    /// <summary>Black or white, amid so many like it that the scene must be so.</summary>
    Saturated,

    /// <summary>Black or white, and probably an impulse.</summary>
    Extreme,

    /// <summary>Grey, but far from its neighbours: a hot pixel or a random-valued impulse.</summary>
    Stray,

    /// <summary>Part of a blob that is too sharp for the blur: never believed.</summary>
    Cluster,

    /// <summary>On the map of bad pixels: never believed.</summary>
    Dead,
}
