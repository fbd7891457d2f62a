namespace Reproduce.Methods.Solvers.GroupSparse;

internal static class GroupSparseEntry
{
    public static BuiltInMethod Lp { get; } = new()
    {
        Name = "ogsatvlp",
        Title = "OGSATVLp",
        Summary = "The paper's method: group-sparse TV with an Lp data term.",
        Method = new GroupSparseMethod(hasExponent: true),
        Folders = ["GroupSparse"],
        Cost = 1,
        IsConvex = settings => settings.Real("p") == 1 && !settings.Flag("fast"),
    };

    public static BuiltInMethod L1 { get; } = new()
    {
        Name = "ogsatvl1",
        Title = "OGSATVL1",
        Summary = "Group-sparse TV with an L1 data term.",
        Method = new GroupSparseMethod(hasExponent: false),
        Folders = ["GroupSparse"],
        Cost = 1,

        // A restart is all or nothing, so the last bit of a residual can send fast ADMM another way.
        IsConvex = settings => !settings.Flag("fast"),
    };
}
