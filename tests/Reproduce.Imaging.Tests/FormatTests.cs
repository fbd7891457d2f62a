using System.Globalization;
using System.Text;
using Reproduce.Imaging.Formats;

namespace Reproduce.Imaging.Tests;

public sealed class FormatTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Public_test_files_read_as_expected()
    {
        string root = Checkout.Formats;
        Assert.All(File.ReadLines(Path.Combine(root, "expected.csv")).Skip(1).Select(line => line.Split(',')), cells =>
        {
            double[] expected = [.. cells.Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
            List<string> notices = [];
            StoredImage stored = ImageFile.ReadStored(Path.Combine(root, cells[0]), notices.Add);
            Image image = stored.FullScale.ToUnit(stored.Values);
            double tolerance =
                cells[0].StartsWith("jpeg", StringComparison.Ordinal) ? 0.02
                : notices.Exists(notice => notice.Contains("luma")) ? 0.004
                : 1e-4;
            Assert.Equal(
                (expected[0], expected[1], expected[2] > 1),
                (image.Columns, image.Rows, notices.Exists(notice => notice.Contains("pages")))
            );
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
    [InlineData("mat")]
    [InlineData("csv")]
    public void Sixteen_bit_values_survive(string extension) =>
        AssertSurvives(extension, SampleType.UInt16, new(2, 3, [4660, 300, 0, 65535, 10, 2573]));

    [Theory]
    [InlineData("png")]
    [InlineData("bmp")]
    [InlineData("tiff")]
    [InlineData("pgm")]
    public void Every_eight_bit_value_survives(string extension) =>
        AssertSurvives(extension, SampleType.Byte, Image.Create(37, 7, (i, j) => (10 + 7 * i + j) % 256));

    [Fact]
    public void Signed_and_float_TIFF_survive()
    {
        AssertSurvives("tif", SampleType.Of(SampleKind.Signed, 16), new(1, 3, [-32768, -1, 4660]));
        AssertSurvives("tif", SampleType.Float32, new(1, 3, [-3.25, 0.5, 1000]));
        AssertSurvives("tif", SampleType.Float64, new(1, 3, [-3.2, 0.1, 1e30]));
    }

    [Theory]
    [InlineData("png")]
    [InlineData("bmp")]
    [InlineData("tif")]
    [InlineData("pgm")]
    [InlineData("npy")]
    [InlineData("mat")]
    public void A_truncated_file_is_refused_by_name(string extension)
    {
        string path = folder.PathOf("short." + extension);
        ImageFile.Write(path, Samples.Noise(40, 40));
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^200]);
        Assert.StartsWith(path, Assert.Throws<BadInputException>(() => ImageFile.Read(path)).Message);
    }

    [Theory]
    [InlineData("'>u2', 'fortran_order': True, 'shape': (2, 2)", new byte[] { 0, 1, 0, 3, 0, 2, 1, 0 }, new double[] { 1, 2, 3, 256 })]
    [InlineData("'|i1', 'fortran_order': False, 'shape': (3,)", new byte[] { 255, 0, 1 }, new double[] { -1, 0, 1 })]
    [InlineData("'<f2', 'fortran_order': False, 'shape': (1, 1)", new byte[] { 0, 0x38 }, new double[] { 0.5 })]
    [InlineData("'|u1', 'fortran_order': False, 'shape': (2, 2, 2)", new byte[] { 1, 2, 3, 4, 5, 6, 7, 8 }, new double[] { 1, 2, 3, 4 })]
    public void Npy_types_and_orders_are_read(string header, byte[] data, double[] expected) =>
        Assert.Equal(expected, Decode(NpyWith(header, data)).Pixels.ToArray());

    [Theory]
    [InlineData("1,2\n3,4.5\n")]
    [InlineData("\uFEFFsep=;\r\n1;2;\r\n\r\n3;4,5;\r\n;;\r\n")]
    [InlineData("   1.0000000e+00   2.0000000e+00\n   3.0000000e+00   4.5000000e+00\n")]
    [InlineData("h = [1 2; 3 9/2];")]
    [InlineData("[[1, 2],\n [3, 4.5]]")]
    [InlineData("Measured PSF\nleft\tright\n1\t2\n3\t4,5\n")]
    [InlineData(",0,1\n0,1,2\n1,3,4.5\n")]
    [InlineData("# Created by Octave\n# name: h\n# type: matrix\n 1 2\n 3 4.5\n")]
    public void Text_matrices_are_read_as_people_save_them(string text)
    {
        Samples.AssertClose(new(2, 2, [1, 2, 3, 4.5]), Decode(Encoding.UTF8.GetBytes(text)), 0);
        Samples.AssertClose(new(2, 2, [1, 2, 3, 4.5]), Decode([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text.TrimStart('\uFEFF'))]), 0);
    }

    [Theory]
    [InlineData("1,2\n3\n4,5", "line 2 has 1 values")]
    [InlineData("1,2\n3,Inf", "line 2, column 2")]
    [InlineData("#DIV/0!,2\n3,4", "line 1, column 1")]
    [InlineData("1,234;5\n6;7", "decimal comma or a thousands separator")]
    [InlineData("0,25\n0,5\n0,25", "one column with decimal commas")]
    [InlineData("P5 100000 100000 255 ", "above the limit")]
    [InlineData("MATLAB 7.3 MAT-file\0", "cannot be decoded")]
    [InlineData("hello", "not an image in a known format")]
    public void What_cannot_be_read_says_where_and_why(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Decode(Encoding.UTF8.GetBytes(text))).Message);

    [Fact]
    public void No_byte_of_a_small_TIFF_makes_its_reader_allocate_much()
    {
        byte[] valid = TiffWriter.Write(ImageSet.Of(new StoredImage(Samples.Noise(2, 3), SampleType.Float32)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int at = 4; at < valid.Length; at++)
            Assert.True(Record.Exception(() => Decode([.. valid[..at], 0x7F, .. valid[(at + 1)..]])) is null or BadInputException);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
    }

    [Fact]
    public void A_NaN_pixel_is_located() =>
        Assert.Contains(
            "row 2, column 1 is NaN",
            Assert.Throws<BadInputException>(() => ImageFile.Read(folder.Write("nan.csv", "0,0\nNaN,0"))).Message
        );

    [Fact]
    public void One_of_several_MATLAB_variables_must_be_named()
    {
        string path = folder.PathOf("two.mat");
        File.WriteAllBytes(path, [.. MatFile.Write(ImageSet.Of(new StoredImage(new(1, 2, [1, 2]), SampleType.Float64)), "psf"), .. MatFile.Write(ImageSet.Of(new StoredImage(new(1, 2, [3, 4]), SampleType.Float64)), "frame")[128..]]);
        Assert.Contains("psf, frame", Assert.Throws<BadInputException>(() => ImageFile.Read(path)).Message);
        Assert.Equal([3, 4], ImageFile.Read(path + ":frame").Pixels.ToArray());
    }

    private static byte[] NpyWith(string header, byte[] data)
    {
        byte[] text = Encoding.ASCII.GetBytes($"{{'descr': {header}, }}\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)text.Length, 0, .. text, .. data];
    }

    private static Image Decode(byte[] bytes) => Reading.Of(bytes).Images[0].Values;

    private void AssertSurvives(string extension, SampleType type, Image values)
    {
        string path = folder.PathOf("image." + extension);
        ImageFile.WriteStored(path, new(values, ImageFile.Nearest(path, type)));
        StoredImage read = ImageFile.ReadStored(path, _ => { });
        Samples.AssertClose(values, read.Values, 0);
        Assert.Equal(ImageFile.Nearest(path, type), read.Type);
    }
}
