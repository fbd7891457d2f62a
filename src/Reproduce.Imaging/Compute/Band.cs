namespace Reproduce.Imaging.Compute;

/// <summary>
/// The rows from <paramref name="First"/> up to <paramref name="End"/>, which thread <paramref name="Index"/> works on.
/// </summary>
internal readonly record struct Band(int Index, int First, int End);
