namespace Reproduce.Methods.Solvers.L0;

internal static class L0Entry
{
    public static BuiltInMethod Entry { get; } = new()
    {
        Name = "l0tvpadmm",
        Title = "L0TVPADMM",
        Summary = "Isotropic TV with an L0 data term that leaves out black and white pixels.",
        Method = new L0Method(),
        Folders = ["L0"],
        Cost = 1.5,
        UsesMask = true,
        IsConvex = _ => false,
    };
}
