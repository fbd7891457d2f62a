using System.IO.Compression;
using System.Text;
using Reproduce.Imaging.Formats;

namespace Reproduce.Imaging.Tests;

public class FuzzTests
{
    private static readonly Image Small = new(2, 3, [1, 2, 3, 4, 5, 6]);

    public static TheoryData<byte[]> Files() =>
        [
            Pgm.Write(ImageSet.Of(new StoredImage(Small, SampleType.UInt16))),
            "P2 # plain\n3 2\n9\n1 2 3\n4 5 6\n"u8.ToArray(),
            Npy.Write(ImageSet.Of(new StoredImage(Small, SampleType.Float64))),
            MatFile.Write(ImageSet.Of(new StoredImage(Small, SampleType.Float64)), "x"),
            Compressed(MatFile.Write(ImageSet.Of(new StoredImage(Small, SampleType.Float64)), "x")),
            (byte[])
                [
                    .. new[] { 0, 2, 3, 0, 2 }.SelectMany(BitConverter.GetBytes),
                    (byte)'x',
                    0,
                    .. SampleType.Float64.Encode([1, 4, 2, 5, 3, 6]),
                ],
            "title\n;a;b;c\n0;1;2,0;3\n1;4;5;6\n"u8.ToArray(),
            Raster.WritePng(new(Small, SampleType.Byte)),
            TiffWriter.Write(ImageSet.Of(new StoredImage(Small, SampleType.UInt16))),
        ];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_damaged_image_is_read_or_refused_clearly(byte[] valid)
    {
        Samples.AssertClose(Small, Reading.Of(valid).Only.Values, 0);
        Fuzzer.Run(valid, bytes => Reading.Of(bytes));
    }

    [Theory]
    [InlineData("gaussian:8:0.5")]
    [InlineData("motion:9:30")]
    [InlineData("disk:2.5")]
    public void A_blur_spec_gives_a_kernel_of_sum_one_or_a_clear_error(string spec) =>
        Fuzzer.Run(Encoding.ASCII.GetBytes(spec), bytes =>
            Assert.Equal(1, BlurSpec.Parse(Encoding.Latin1.GetString(bytes), "", _ => { }).Kernel.Weights.Pixels.ToArray().Sum(), 1e-9)
        );

    private static byte[] Compressed(byte[] mat)
    {
        var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, CompressionLevel.Optimal))
            deflate.Write(mat.AsSpan(128));
        return [.. mat[..128], 15, 0, 0, 0, .. BitConverter.GetBytes(packed.ToArray().Length), .. packed.ToArray()];
    }
}
