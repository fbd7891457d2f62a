using Reproduce.Imaging;
using Reproduce.Methods.Solvers.GroupSparse;
using Reproduce.Methods.Solvers.L0;
using Reproduce.Methods.Solvers.TotalVariation;
using Reproduce.Methods.Solvers.TwoPhase;

namespace Reproduce.Methods;

/// <summary>The methods that ship with the tool.</summary>
public static class BuiltInMethods
{
    internal static IReadOnlyList<BuiltInMethod> All { get; } =
    [
        new(
            "ogsatvlp",
            "OGSATVLp",
            "The paper's method: group-sparse TV with an Lp data term.",
            new GroupSparseMethod(hasExponent: true),
            SourceFingerprint.OfSolvers("GroupSparse")
        ),
        new(
            "ogsatvl1",
            "OGSATVL1",
            "Group-sparse TV with an L1 data term.",
            new GroupSparseMethod(hasExponent: false),
            SourceFingerprint.OfSolvers("GroupSparse")
        ),
        new(
            "itv",
            "ITV",
            "Isotropic TV with an L1 data term.",
            new TotalVariationMethod(isotropic: true),
            SourceFingerprint.OfSolvers("TotalVariation")
        ),
        new(
            "atv",
            "ATV",
            "Anisotropic TV with an L1 data term.",
            new TotalVariationMethod(isotropic: false),
            SourceFingerprint.OfSolvers("TotalVariation")
        ),
        new(
            "l0tvpadmm",
            "L0TVPADMM",
            "Isotropic TV with an L0 data term that leaves out black and white pixels.",
            new L0Method(),
            SourceFingerprint.OfSolvers("L0")
        ),
        new(
            "twophase",
            "TwoPhase",
            "Ours, not the paper's: finds the impulses, then restores from the other pixels. Needs no tuning.",
            new TwoPhaseMethod(),
            SourceFingerprint.OfSolvers("TwoPhase", "GroupSparse")
        ),
    ];

    /// <summary>The method called <paramref name="name"/> in definitions, such as <c>ogsatvlp</c>.</summary>
    /// <exception cref="BadInputException">There is no such method.</exception>
    public static IMethod Get(string name) =>
        Find(name)?.Method
        ?? throw new BadInputException(
            $"There is no method '{name}'. Choose from: {string.Join(", ", All.Select(method => method.Name))}."
        );

    internal static BuiltInMethod? Find(string name) => All.FirstOrDefault(method => method.Name == name);
}
