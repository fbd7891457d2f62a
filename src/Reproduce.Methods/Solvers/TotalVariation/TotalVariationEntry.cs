namespace Reproduce.Methods.Solvers.TotalVariation;

internal static class TotalVariationEntry
{
    public static BuiltInMethod Isotropic { get; } = new()
    {
        Name = "itv",
        Title = "ITV",
        Summary = "Isotropic TV with an L1 data term.",
        Method = new TotalVariationMethod(isotropic: true),
        Folders = ["TotalVariation"],
        Cost = 0.4,
    };

    public static BuiltInMethod Anisotropic { get; } = new()
    {
        Name = "atv",
        Title = "ATV",
        Summary = "Anisotropic TV with an L1 data term.",
        Method = new TotalVariationMethod(isotropic: false),
        Folders = ["TotalVariation"],
        Cost = 0.4,
    };
}
