using System.Text;

namespace Reproduce.Imaging.Tests;

public class TextMatrixTests
{
    private static readonly Image Counts = TestImages.Noise(9, 10).Map(pixel => Math.Round(100 + 100 * pixel));

    [Theory]
    [InlineData("1,2\n3,4.5\n")]
    [InlineData("\uFEFFsep=;\r\n1;2;\r\n\r\n3;4,5;\r\n;;\r\n")]
    [InlineData("   1.0000000e+00   2.0000000e+00\n   3.0000000e+00   4.5000000e+00\n")]
    [InlineData("h = [1 2; 3 9/2];")]
    [InlineData("[[1, 2],\n [3, 4.5]]")]
    [InlineData("Measured PSF\nleft\tright\n1\t2\n3\t4,5\n")]
    [InlineData(",0,1\n0,1,2\n1,3,4.5\n")]
    [InlineData("     0    1\n0  1.0  2.0\n1  3.0  4.5\n")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 3 4.5\n")]
    [InlineData("Y/X;1;2\n1;1;2\n2;3;4,5\n")]
    [InlineData("a,b,note\n1,2,checked\n3,4.5,new\n")]
    [InlineData("Row,A,B\n1,1,2\n2,3,4.5\n")]
    [InlineData("1,000;2,000\n3,000;4,500\n")]
    [InlineData("row,col,value\n1,2,2\n2,1,3\n1,1,1\n2,2,4.5\n")]
    [InlineData("# Created by Octave\n# name: h\n# type: matrix\n 1 2\n 3 4.5\n")]
    [InlineData("h =\n\n Column 1:\n\n 1\n 3\n\n Column 2:\n\n 2\n 4.5\n")]
    [InlineData(">> h\nh =\n   1.0e+03 *\n  Column 1\n  0.0010\n  0.0030\n  Column 2\n  0.0020\n  0.0045\n>> ")]
    [InlineData("   1.0e-01 *\n\n  10 20\n  30 45\n")]
    [InlineData("[[1.\n  2.]\n [3.\n  4.5]]")]
    [InlineData("Column 1,Column 2\n1,2\n3,4.5\n")]
    [InlineData("Lens,n/a\n1,2\n3,4.5\nNotes,n/a\n")]
    public void Common_text_layouts_are_read(string text)
    {
        var expected = new Image(2, 2, [1, 2, 3, 4.5]);
        TestImages.AssertClose(expected, ReadResult.OfText(text).Only.Values, 0);
        byte[] wide = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text.TrimStart('\uFEFF'))];
        TestImages.AssertClose(expected, ReadResult.Of(wide).Only.Values, 0);
    }

    [Theory]
    [InlineData("1,2\n3\n4,5", "line 2 has 1 values")]
    [InlineData("1,2\n3,Inf", "line 2, column 2")]
    [InlineData("#DIV/0!,2\n3,4", "line 1, column 1")]
    [InlineData("1,234;5\n6;7", "decimal comma or a thousands separator")]
    [InlineData("17,000\t17,010\n17,020\t17,030", "decimal comma or a thousands separator")]
    [InlineData("0,25\n0,5\n0,25", "one column with decimal commas")]
    [InlineData("x,y,t\n0,0,1\n0,1,1\n1,0,1\n1,0,2", "line 5 gives a pixel a second value")]
    [InlineData("5,6,7\n5,6,7\n5,6,7\n5,x,7\n5,6,7\n5,6,7\n5,6,7", "line 4, column 2")]
    [InlineData("1,2,null\n3,4,null", "line 1, column 3")]
    [InlineData("Columns 1 and 2\n1 2\n3 4\nColumn 3\n5", "line 4: the 1 rows under 'Column 3' do not continue")]
    [InlineData("Columns 1 and 2\n1 2\n3 4\nColumn 5\n5\n6", "line 4: the 2 rows under 'Column 5' do not continue")]
    [InlineData("12 769;10 756", "'12 769' is not one")]
    [InlineData("hello", "not an image in a known format")]
    public void Invalid_text_is_rejected_with_the_place_and_the_reason(string text, string message) =>
        Assert.Contains(message, ReadResult.ErrorMessage(() => ReadResult.OfText(text)));

    [Theory]
    [InlineData("12.769;10.756\n817;16.485", "groups thousands")]
    [InlineData("a,b,c\n1,2,\n3,4,", "heading has 3 columns")]
    public void Ambiguous_text_is_read_with_a_notice(string text, string notice) =>
        Assert.Contains(notice, ReadResult.OfText(text).NoticeText);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    public void Bare_row_and_column_numbers_are_left_out_with_a_notice(int top, int left)
    {
        Image numbered = Image.Create(Counts.Rows + top, Counts.Columns + left, (row, column) =>
            row < top || column < left ? row + column : Counts[row - top, column - left]);
        ReadResult result = ReadResult.OfText(Csv(numbered));
        TestImages.AssertClose(Counts, result.Only.Values, 0);
        Assert.Equal(top + left, result.Notices.Count);
        TestImages.AssertClose(numbered, ReadResult.OfText(Csv(numbered), "@plain").Only.Values, 0);
    }

    [Fact]
    public void Ramps_and_small_kernels_keep_every_row_and_column()
    {
        Image[] images =
        [
            Image.Create(12, 12, (row, column) => row + column),
            Image.Create(12, 12, (_, column) => column),
            Image.Create(12, 12, (row, column) => 12 * row + column),
            Image.Create(12, 12, (row, column) => (row + 1) * (column + 1)),
            new(3, 3, [1, 2, 3, 2, 9, 5, 3, 5, 1]),
            new(4, 3, [0, 0, 1, 0, 1, 1, 1, 0, 1, 1, 1, 0]),
        ];
        Assert.All(images, image => TestImages.AssertClose(image, ReadResult.OfText(Csv(image)).Only.Values, 0));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("# next slice\n")]
    [InlineData("Frame 2\n")]
    [InlineData("\nFrame,2\nTime,12:00:01\n\n")]
    public void Blocks_of_one_size_are_frames(string between)
    {
        ReadResult result = ReadResult.OfText(Csv(Counts) + between + Csv(Counts.Map(count => count + 1)));
        Assert.Equal([Counts[8, 9], Counts[8, 9] + 1], result.Images.Select(image => image.Values[8, 9]));
    }

    [Fact]
    public void Square_blocks_are_a_set_and_a_stray_empty_line_splits_nothing()
    {
        ReadResult set = ReadResult.OfText(Csv(Counts.Crop(0, 0, 3, 3)) + "\n" + Csv(Counts.Crop(0, 0, 5, 5)));
        Assert.Equal([3, 5], set.Images.Select(image => image.Values.Rows));
        string stray = Csv(Counts.Crop(0, 0, 4, 10)) + "\n" + Csv(Counts.Crop(4, 0, 5, 10));
        TestImages.AssertClose(Counts, ReadResult.OfText(stray).Only.Values, 0);
    }

    [Theory]
    [InlineData("1,2,n/a\n3,4,n/a", 2)]
    [InlineData("N/A;2;3\n4,5;#N/A;6", 2)]
    [InlineData("n/a n/a n/a\n1 2 3", 3)]
    [InlineData("#N/A,2,3\n#N/A,#N/A,#N/A", 4)]
    public void A_cell_that_is_not_available_is_a_pixel_without_data(string text, int missing)
    {
        Image values = ReadResult.OfText(text).Only.Values;
        Assert.Equal((2, 3, missing), (values.Rows, values.Columns, values.Pixels.ToArray().Count(double.IsNaN)));
    }

    [Fact]
    public void A_wide_matrix_as_MATLAB_prints_it_is_one_image()
    {
        ReadResult result = ReadResult.OfCase("kernel-pasted.txt");
        Assert.Empty(result.Notices);
        Image values = result.Only.Values;
        Assert.Equal((10, 10, 0.0536), (values.Rows, values.Columns, values[5, 5]));
        TestImages.AssertClose(values.Transposed(), values, 0);
    }

    [Fact]
    public void Each_page_that_MATLAB_prints_is_an_image_with_its_own_factor()
    {
        const string Page = "Columns 1 through 2\n1 2\n3 4\n5 6\nColumn 3\n7\n8\n9\n";
        ReadResult result = ReadResult.OfText($"k(:,:,1) =\n1.0e+02 *\n{Page}k(:,:,2) =\n{Page}");
        Assert.Equal([900, 9], result.Images.Select(image => image.Values[2, 2]));
    }

    [Fact]
    public void A_modifier_that_a_later_one_replaces_gets_a_notice() =>
        Assert.Contains(
            "@crop=0:0:2:2 changes nothing",
            ReadResult.Of(ReadResult.CasePath("clean.png@crop=0:0:2:2@crop=1:1:3:3")).NoticeText);

    private static string Csv(Image image) =>
        string.Concat(image.Pixels.ToArray().Chunk(image.Columns).Select(row => string.Join(',', row) + "\n"));
}
