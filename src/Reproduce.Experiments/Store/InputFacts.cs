namespace Reproduce.Experiments.Store;

/// <summary>What degrading an image came to. Keeping it spares a run with nothing to solve all the degrading.</summary>
/// <param name="Key">A hash of what methods are given: the observed pixels, the kernel and the boundary.</param>
/// <param name="Reference">The hash of the pixels that results are scored against.</param>
/// <param name="Psnr">That of the observation itself.</param>
/// <param name="FoundBlur">The blur that was estimated from the observation, if one was.</param>
internal sealed record InputFacts(string Key, string Reference, double Psnr, string FoundBlur)
{
    /// <summary>Names the input together with its clean image, as the <c>input_key</c> column does.</summary>
    public string WithReference => Hashes.Of(Key, Reference)[..16];

    public static InputFacts Read(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadString(), reader.ReadDouble(), reader.ReadString());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Key);
        writer.Write(Reference);
        writer.Write(Psnr);
        writer.Write(FoundBlur);
    }
}
