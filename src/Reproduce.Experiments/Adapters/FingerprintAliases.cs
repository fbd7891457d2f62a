namespace Reproduce.Experiments.Adapters;

/// <summary>
/// Keeps stored results valid across a refactoring. Each entry maps the start of a current fingerprint to the one in
/// release 1.1.0, whose results are bit-identical. Any further edit changes the fingerprint, which voids its entry.
/// </summary>
internal static class FingerprintAliases
{
    public const int PrefixLength = 16;

    public static IReadOnlyDictionary<string, string> All { get; } = new Dictionary<string, string>
    {
        ["b27fbe61f84fe3e5"] = "613ed653e602644dc6360a366ca96100794c9b4941bd32ddb629fc445ea740d9", // ogsatvl*
        ["0794e8b7a6040cc1"] = "d8dcbdcf823ab4854afaba8596859a7fefddf2356422ea1b6adbc67e3a131cb3", // itv, atv
        ["0fa182f0d14bbf47"] = "9e75c020e7ea8e86fb2ad8f4ac6c49d56e6092b593a50b17c4b699bf9f2ff37e", // l0tvpadmm
        ["baeea2c03ac05fa1"] = "210a20c5fec0ecdf4cade8dcb2e227e1e0807c7f18d315b1240f43ff2509bedb", // twophase
        ["f9a65be9d910b68b"] = "ecbc5332cf63789a76358976f3252e969dafb0481a10e1ad768bfe1ee581b6d4", // l0ogstv
        ["d03da5630874039a"] = "b9befb2878eb3b7f472c70b6736b0eb04a116abc8f8602080d2a07576a874bd7", // maskedtv
        ["aa2a486d5f20132c"] = "30bce8aa7b9c2efe433c8b5761898ebb9fc6e500beb24637675d1873a3396330", // tgv
        ["e6580dbcd438c457"] = "2aa22642d639a5792018471750917d8cc0ae5982d449d75bd6720a2bfb76c747", // amf
        ["aeb3049167e491df"] = "2aa22642d639a5792018471750917d8cc0ae5982d449d75bd6720a2bfb76c747", // median
        ["88c4b6c5d4a2e113"] = "082633780688eddb6405df7141f20edb4532242eb5e8f55a48c1f67c848e727a", // degraded
        ["85ce82412917e162"] = "85cb6fe6cd3aaf7ebec3859bfce2c8f8eb9b93a25879eed52db4e3ae7344c18f", // measures
    };

    /// <summary>The fingerprint to put into keys.</summary>
    public static string Resolve(string fingerprint) => All.GetValueOrDefault(fingerprint[..PrefixLength], fingerprint);
}
