using System.Globalization;
using System.Text;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Formats.Arrays;
using Reproduce.Imaging.Storage;

namespace Reproduce.Imaging.Tests;

public sealed class FormatTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Public_test_files_read_as_expected()
    {
        string root = Checkout.Formats;
        Assert.All(File.ReadLines(Path.Combine(root, "expected.csv")).Skip(1), line =>
        {
            string[] cells = line.Split(',');
            double[] expected = [.. cells.Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
            StoredImage[] pages = ReadResult.Of(Path.Combine(root, cells[0])).Images;
            Image image = pages[0].FullScale.ToUnit(pages[0].Values);
            double tolerance = pages[0].Colour is null ? 1e-4 : 0.004;
            if (cells[0].StartsWith("jpeg", StringComparison.Ordinal))
                tolerance = 0.02;
            Assert.Equal((expected[0], expected[1], expected[2]), (image.Columns, image.Rows, pages.Length));
            Assert.Equal(expected[3], image.Pixels.ToArray().Average(), tolerance);
            Assert.Equal(expected[4], image.Pixels[0], tolerance);
            Assert.Equal(expected[5], image.Pixels[^1], tolerance);
        });
    }

    [Theory]
    [InlineData("png")]
    [InlineData("tif")]
    [InlineData("pgm")]
    [InlineData("npy")]
    [InlineData("npz")]
    [InlineData("mat")]
    [InlineData("csv")]
    public void Sixteen_bit_values_round_trip(string extension) =>
        AssertRoundTrips(extension, SampleType.UInt16, new(2, 3, [4660, 300, 0, 65535, 10, 2573]));

    [Theory]
    [InlineData("png")]
    [InlineData("bmp")]
    [InlineData("tiff")]
    [InlineData("pgm")]
    public void Every_eight_bit_value_round_trips(string extension) =>
        AssertRoundTrips(extension, SampleType.Byte, Image.Create(37, 7, (i, j) => (10 + 7 * i + j) % 256));

    [Fact]
    public void Signed_and_float_TIFF_round_trip()
    {
        AssertRoundTrips("tif", SampleType.Of(SampleKind.Signed, 16), new(1, 3, [-32768, -1, 4660]));
        AssertRoundTrips("tif", SampleType.Float32, new(1, 3, [-3.25, 0.5, 1000]));
        AssertRoundTrips("tif", SampleType.Float64, new(1, 3, [-3.2, 0.1, 1e30]));
    }

    [Theory]
    [InlineData("tif", 1, 5)]
    [InlineData("pgm", 1, 5)]
    [InlineData("npy", 1, 5)]
    [InlineData("npz", 1, 5)]
    [InlineData("mat", 1, 5)]
    [InlineData("csv", 1, 5)]
    [InlineData("png", 3, 1)]
    [InlineData("bmp", 3, 1)]
    [InlineData("tif", 3, 2)]
    [InlineData("npy", 3, 2)]
    [InlineData("mat", 3, 2)]
    public void Stacks_and_colours_round_trip(string extension, int channels, int frames)
    {
        string path = folder.PathOf("stack." + extension);
        SampleType type = ImageFile.NearestSampleType(path, SampleType.UInt16);
        StoredImage Frame(int frame) => StoredImage.FromChannels(9, 11, channels, type, (row, column, channel) =>
            (row * row + 7 * column * column + 50 * channel + 3 * frame) % 256);
        ImageFile.WriteSet(path, new(frames, Frame));
        StoredImage[] read = ReadResult.Of(path).Images;
        Assert.Equal(frames, read.Length);
        Assert.All(read.Index(), frame => Assert.Equal(Frame(frame.Index).Interleaved(), frame.Item.Interleaved()));
    }

    [Fact]
    public void A_stack_too_large_to_read_back_is_rejected_at_its_first_frame()
    {
        StoredImage Frame(int index) =>
            index == 0 ? new(TestImages.Noise(100, 100), SampleType.Float64) : throw new InvalidOperationException();
        Assert.Contains("Write a TIFF", ReadResult.ErrorMessage(() => NpyFile.Write(new(20_000, Frame))));
    }

    [Theory]
    [InlineData("png")]
    [InlineData("bmp")]
    [InlineData("tif")]
    [InlineData("pgm")]
    [InlineData("npy")]
    [InlineData("npz")]
    [InlineData("mat")]
    public void A_truncated_file_is_rejected_with_its_path(string extension)
    {
        string path = folder.PathOf("short." + extension);
        ImageFile.Write(path, TestImages.Noise(40, 40));
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^200]);
        Assert.StartsWith(path, ReadResult.ErrorMessage(() => ImageFile.Read(path)));
    }

    [Fact]
    public void A_changed_byte_in_an_npz_is_noticed()
    {
        byte[] archive = NpzFile.Write(ImageSet.Of(new StoredImage(TestImages.Noise(9, 9), SampleType.Float64)), "x");
        archive[400] ^= 1;
        Assert.Contains("damaged", ReadResult.ErrorMessage(() => ReadResult.Of(archive)));
    }

    [Theory]
    [InlineData(">u2", "True", "2, 2", new byte[] { 0, 1, 0, 3, 0, 2, 1, 0 }, new double[] { 1, 2, 3, 256 })]
    [InlineData("|i1", "False", "3,", new byte[] { 255, 0, 1 }, new double[] { -1, 0, 1 })]
    [InlineData("<f2", "False", "1, 1", new byte[] { 0, 0x38 }, new double[] { 0.5 })]
    [InlineData("|u1", "False", "2, 2, 2", new byte[] { 1, 2, 3, 4, 5, 6, 7, 8 }, new double[] { 1, 2, 3, 4 })]
    public void Npy_types_and_orders_are_read(string type, string fortran, string shape, byte[] data, double[] expected)
    {
        byte[] text = Encoding.ASCII.GetBytes($"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': ({shape})}}");
        byte[] file = [0x93, .. "NUMPY"u8, 1, 0, (byte)text.Length, 0, .. text, .. data];
        Assert.Equal(expected, ReadResult.Of(file).Images[0].Values.Pixels.ToArray());
    }

    [Theory]
    [InlineData("P5 100000 100000 255 ", "above the limit")]
    [InlineData("MATLAB 7.3 MAT-file\0", "cannot be decoded")]
    [InlineData("GIF89a 1 2", "this is a GIF")]
    [InlineData("SIMPLE  =     T / 1 2", "this is a FITS file")]
    [InlineData("version https://git-lfs.github.com/spec/v1\nsize 12", "git lfs pull")]
    [InlineData("1,2\n\u0001\u0002\u0003\u0004", "not text")]
    public void An_unreadable_file_is_rejected_with_the_reason(string text, string message) =>
        Assert.Contains(message, ReadResult.ErrorMessage(() => ReadResult.OfText(text)));

    [Fact]
    public void A_NaN_pixel_is_located()
    {
        string path = folder.Write("gap.csv", "0,0\nNaN,0");
        Assert.Contains("row 2, column 1 is NaN", ReadResult.ErrorMessage(() => ImageFile.Read(path)));
    }

    [Fact]
    public void One_of_several_MATLAB_variables_must_be_named()
    {
        static byte[] Mat(double first, string name) =>
            MatFile.Write(ImageSet.Of(new StoredImage(new(1, 2, [first, 4]), SampleType.Float64)), name);
        string path = folder.PathOf("two.mat");
        File.WriteAllBytes(path, [.. Mat(1, "psf"), .. Mat(3, "frame")[128..]]);
        Assert.Contains("psf, frame", ReadResult.ErrorMessage(() => ImageFile.Read(path)));
        Assert.Equal([3, 4], ImageFile.Read(path + ":frame").Pixels.ToArray());
    }

    private void AssertRoundTrips(string extension, SampleType type, Image values)
    {
        string path = folder.PathOf("image." + extension);
        ImageFile.WriteStored(path, new(values, ImageFile.NearestSampleType(path, type)));
        StoredImage read = ImageFile.ReadResult(path, _ => { });
        TestImages.AssertClose(values, read.Values, 0);
        Assert.Equal(ImageFile.NearestSampleType(path, type), read.Type);
    }
}
