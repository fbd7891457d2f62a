using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Tests;

/// <summary>
/// In a file of several arrays, no other array stands in for the result. The files are those of
/// <c>write_results.py</c>, whose input has a PSNR of 20 dB and whose result has 40 dB.
/// </summary>
public sealed class SeveralArraysTests(SeveralArraysTests.WrittenFiles files)
    : IClassFixture<SeveralArraysTests.WrittenFiles>
{
    [Fact]
    public void A_result_from_an_inverse_FFT_is_scored_and_not_the_input_beside_it()
    {
        using var folder = new TempFolder();
        string[] pair = [TestFiles.CaseFile("complex-result-clean.png"), TestFiles.CaseFile("complex-result.mat")];
        ProgramResult scored = folder.Reproduce("score --json", pair).Expect(0);
        Assert.Equal(39.93, scored.Number("psnr"), 0.005);
        Assert.Contains("'restored' was read", scored.Errors);
    }

    [SkippableTheory]
    [InlineData("rounding")]
    [InlineData("single")]
    [InlineData("real")]
    public void The_array_called_restored_is_the_result(string name) =>
        Assert.All(files.Named(name), file => Assert.Equal(40, Score(file).Expect(0).Number("psnr"), 1e-4));

    [SkippableTheory]
    [InlineData("imaginary", "(restored'|it) is complex")]
    [InlineData("sparse", "restored' (is a sparse matrix|does not hold real numbers)")]
    [InlineData("unnamed", "several matrices")]
    [InlineData("letters", "several matrices")]
    [InlineData("input", "several matrices")]
    public void A_result_that_cannot_be_read_or_told_is_refused(string name, string error) =>
        Assert.All(files.Named(name), file => Assert.Matches(error, Score(file).Expect(2).Errors));

    [SkippableTheory]
    [InlineData("wrapped.npz")]
    [InlineData("flattened.npz")]
    public void The_input_does_not_stand_in_for_a_result_that_is_no_matrix(string file) =>
        Assert.Contains("several matrices", Score(file).Expect(2).Errors);

    [SkippableTheory]
    [InlineData("clean.npy frames.npz", 30)]
    [InlineData("references.npz letters.npz", 30)]
    [InlineData("clean.npy letters.npz#2", 40)]
    public void Members_are_frames_if_they_are_numbered_or_have_a_reference_each(string pair, double psnr) =>
        Assert.Equal(psnr, files.Folder.Reproduce($"score {pair} --json").Expect(0).Number("psnr"), 1e-4);

    [SkippableFact]
    public void An_image_beside_its_spectrum_is_read_with_a_notice() =>
        Assert.All(files.Named("spectrum"), file =>
        {
            ProgramResult scored = files.Folder.Reproduce($"score {file} rounding.npy --json").Expect(0);
            Assert.Equal(40, scored.Number("psnr"), 1e-4);
            Assert.Contains("image' was read", scored.Errors);
        });

    [SkippableTheory]
    [InlineData("v7.mat", "mat")]
    [InlineData("v73.mat", "mat")]
    [InlineData("npz", "npy")]
    [InlineData("npy", "npy")]
    public void A_command_and_a_folder_of_results_are_read_in_the_same_way(string ending, string exchange)
    {
        using var folder = new TempFolder();
        File.Copy(files.Folder.PathOf("clean.npy"), folder.PathOf("clean.npy"));
        folder.Write("made/.keep", "");
        string yaml = $$"""
            images: clean.npy
            methods:
              - {name: program, command: [cp, result, "{output}"], exchange: {{exchange}}}
              - {name: far, results: made}
            """;
        folder.Define(yaml);
        folder.Reproduce("export test.yaml --to inputs").Expect(0);
        string id = folder.ReadCsv("inputs/cases.csv")[0]["id"];
        List<Dictionary<string, string>> RowsWith(string name, int exitCode)
        {
            foreach (string target in (string[])["result", $"made/{id}{Path.GetExtension($".{ending}")}"])
                File.Copy(files.Folder.PathOf($"{name}.{ending}"), folder.PathOf(target), overwrite: true);
            folder.Run(yaml, exitCode: exitCode);
            return folder.Rows();
        }

        Assert.Equal([40, 40], RowsWith("rounding", 0).Select(row => Math.Round(row.Number("psnr"), 6)));
        Assert.All(RowsWith("imaginary", 1), row => Assert.Contains("is complex", row["note"]));
    }

    [SkippableFact]
    public void The_files_of_Octave_follow_the_same_rules()
    {
        using var folder = new TempFolder();
        const string Script = """
            clean = magic(16) / 256; observed = clean + 0.1; restored = complex(clean + 0.01, 1e-12);
            save -v7 clean.mat clean; save -hdf5 rounding.mat observed restored
            frames = {complex(clean + 0.01, 1e-12), observed}; save -v7 cell.mat frames
            restored = observed; save -v6 twice.mat restored
            restored = clean + 0.01; save -v6 -append twice.mat restored
            restored = sparse(restored); save -hdf5 sparse.mat observed restored
            """;
        folder.Exec(Requires.Program("octave-cli"), "--no-history", "--eval", Script).Expect(0);
        foreach (string file in (string[])["rounding.mat", "cell.mat#1", "twice.mat"])
            Assert.Equal(40, folder.Reproduce($"score clean.mat {file} --json").Expect(0).Number("psnr"), 1e-6);
        Assert.Contains("'restored' is a sparse", folder.Reproduce("score clean.mat sparse.mat").Expect(2).Errors);
    }

    [Fact]
    public void The_name_restored_does_not_choose_an_input()
    {
        using var folder = new TempFolder();
        string file = TestFiles.CaseFile("complex-result.mat");
        folder.Reproduce("degrade -o out.npy --noise 0 --no-quantize", file).Expect(0);
        Image observed = ImageFile.Read($"{file}:observed");
        TestImages.AssertClose(observed, ImageFile.Read(folder.PathOf("out.npy")), 0);
    }

    private ProgramResult Score(string file) => files.Folder.Reproduce($"score clean.npy {file} --json");

    public sealed class WrittenFiles : IDisposable
    {
        private readonly Lazy<TempFolder> folder = new(() =>
        {
            Requires.PythonModules("scipy, h5py");
            var written = new TempFolder();
            written.Exec("python3", Checkout.PathOf("tests", "writers", "write_results.py")).Expect(0);
            return written;
        });

        internal TempFolder Folder => folder.Value;

        public string[] Named(string name)
        {
            string[] found = [.. Directory.GetFiles(Folder.Root, $"{name}.*").Select(file => Path.GetFileName(file))];
            Assert.InRange(found.Length, 6, 8);
            return found;
        }

        public void Dispose()
        {
            if (folder.IsValueCreated)
                Folder.Dispose();
        }
    }
}
