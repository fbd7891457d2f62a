namespace Reproduce.Experiments;

/// <summary>What version 1.0.0 put into its keys, so that the results of users' programs can still be found.</summary>
internal static class FirstRelease
{
    public const string HarnessFingerprint = "d06fb8d7a34c8ea7f347191d87eb3e5126903cd2f108566021bd1d53133e661f";
    private const string GroupSparse = "f5ebcf920e8aef17e063f8e0e3f570a52c2f88bdcd501130e5268d3211383614";
    private const string TotalVariation = "47939413a261f805df9ad665a395f96e47e7baf5bf8bdaabad0273e13a95fff7";
    private const string L0 = "7596c9703221d9592342619a3f91d7659a6286efc85a06b7a1b8e8b9fc6732f2";
    private const string TwoPhase = "154af047acc49ec46ac114a94a16034d604f97d756c39df0eefd84b7fca628df";

    public static IReadOnlyList<string> SolverFingerprints { get; } =
        [GroupSparse, GroupSparse, TotalVariation, TotalVariation, L0, TwoPhase];

    /// <summary>It kept these names from users' methods. The name of a later built-in method may be taken.</summary>
    public static IReadOnlyList<string> MethodNames { get; } =
        ["ogsatvlp", "ogsatvl1", "itv", "atv", "l0tvpadmm", "twophase"];

    /// <summary>Its datasets' names, which hide a file of the same name. A later one does not.</summary>
    public static IReadOnlyList<string> ImageNames { get; } =
    [
        "stairs", "parterre", "corridor", "road", "truck", "passerby", "station", "building", "tno-jeep", "tno-walker",
        "tno-steps", "tno-hedge", "tno-house",
    ];

    /// <summary>The keys of a definition. For <c>--set</c>, a later one gives way to a parameter of its name.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    [
        "images", "methods", "version", "title", "description", "dataset", "range", "blur", "assumed_blur", "noise",
        "impulses", "gaussian_noise", "quantize", "boundary", "conditions", "seeds", "baseline", "published", "tables",
        "figures", "claims",
    ];

    /// <summary>The settings of the degradation, in the order in which they were hashed.</summary>
    public static IReadOnlyList<string> Settings { get; } =
        ["noise", "impulses", "gaussian_noise", "quantize", "boundary"];
}
