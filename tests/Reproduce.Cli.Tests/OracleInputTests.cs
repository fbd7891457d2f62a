using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Methods;
using Reproduce.Methods.Toolkit;

namespace Reproduce.Cli.Tests;

/// <summary>A method that leaves out the black and white pixels is named as such, whatever its kind.</summary>
public sealed class OracleInputTests : IDisposable
{
    private const string Start = "images: a.png\nnoise: 0.3\nmethods:\n  - {name: l0tvpadmm, max_iterations: 2}\n";
    private const string Note = "Told where the black and white pixels are: L0TVPADMM";

    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("observed, kernel, noise, mask", "mask.dtype == bool and (mask == (observed % 1 > 0)).all()")]
    [InlineData("observed, kernel, **others", "list(others) == ['noise']")]
    public void A_Python_function_gets_the_mask_if_it_has_that_argument(string arguments, string check)
    {
        Requires.NumPy();
        folder.Write("net.py", $"def restore({arguments}):\n  assert {check}\n  return observed");
        folder.Run(Start + "  - {name: net, python: net.py, given: [noise, mask]}");
        Assert.Equal("mask noise", folder.Rows()[1]["told"]);
        Assert.Contains($"{Note}, net.", folder.Read("results/test/table.md"));
        folder.Reproduce("verify results").Expect(0);
    }

    [SkippableFact]
    public void A_function_that_needs_the_mask_must_declare_it()
    {
        Requires.NumPy();
        folder.Write("net.py", "def restore(observed, kernel, mask): return observed");
        ProgramResult run = folder.Run(Start + "  - {name: net, python: net.py}", exitCode: 2);
        Assert.Contains("Add 'given: [mask]'", run.Errors);
    }

    [SkippableFact]
    public void A_MATLAB_function_finds_the_mask_among_its_parameters()
    {
        Requires.Program("octave-cli");
        folder.Write("net.m", "function x = net(x, kernel, p)\n  assert(p.mask, x > 0 & x < 1);\nend");
        folder.Run(Start + "  - {name: net, matlab: net.m, given: mask}");
        Assert.Equal("mask", folder.Rows()[1]["told"]);
    }

    [SkippableFact]
    public void A_command_gets_the_mask_as_a_file_unless_given_is_its_own_parameter()
    {
        Requires.Program("sh");
        const string Entries = """
              - {name: a, command: [sh, -c, 'tee $2.npy <"$0" >"$1"', "{mask}", "{output}", "{noise}"], given: G}
              - {name: b, command: [sh, -c, 'cp "$0" "$1"', "{input}", "{output}", "{given}"], given: mask}
            """;
        folder.Run(Start + Entries.Replace("G}", "[mask, noise]}"));
        Assert.Equal(["mask", "mask noise", ""], folder.Rows().Select(row => row["told"]));
        Assert.InRange(ImageFile.Read(folder.PathOf("0.3.npy")).Pixels.ToArray().Average(), 0.65, 0.75);
    }

    [Fact]
    public void A_plug_in_that_declares_the_mask_gets_it_in_its_problem()
    {
        string entry = $"  - {{name: m, assembly: '{typeof(Model).Assembly.Location}', class: Model, masks: given";
        Assert.Contains("ArgumentNullException", folder.RunInChild($"{Start}{entry}}}", exitCode: 1).Errors);
        folder.RunInChild($"{Start}{entry}, given: [mask]}}");
        Assert.Equal("mask", folder.Rows()[1]["told"]);
    }

    [Fact]
    public void A_toolkit_model_that_masks_is_named_unasked_also_from_the_store()
    {
        string Entry(string masks) =>
            $"  - {{name: {masks}, assembly: '{typeof(Model).Assembly.Location}', class: Model, masks: {masks}}}\n";
        string yaml = Start + string.Concat(((string[])["extremes", "own", "corner", "nothing"]).Select(Entry));
        foreach (int computed in (int[])[5, 0])
        {
            Assert.Equal(computed, folder.RunInChild(yaml).Counts.Computed);
            Assert.Equal(["mask", "mask", "mask", "", ""], folder.Rows().Select(row => row["told"]));
            Assert.Contains($"{Note}, extremes, own.", folder.Read("results/test/table.md"));
        }
    }

    /// <summary>A plug-in whose data term leaves out what its parameter says.</summary>
    public sealed class Model : IMethod
    {
        public IReadOnlyList<Parameter> Parameters { get; } =
            [Parameter.Choice("masks", "What to leave out.", "nothing", "extremes", "own", "corner", "given")];

        public Restoration Restore(Problem problem, Settings settings)
        {
            Image observed = problem.Observed;
            Functional misfit = Functional.Misfit(1);
            misfit = settings.Text("masks") switch
            {
                "extremes" => misfit.Masked(),
                "own" => misfit.Masked(observed.Map(pixel => pixel is > 0.01 and < 0.99 ? 1 : 0)),
                "corner" => misfit.Masked(Image.Create(observed.Rows, observed.Columns, (i, j) => Math.Sign(i + j))),
                "given" => misfit.Masked(problem.Mask!),
                _ => misfit,
            };
            return new Admm(problem)
                .Term(Functional.Isotropic(), Operator.Gradient, penalty: 1)
                .Term(misfit, Operator.Blur, penalty: 1)
                .Solve(maxIterations: 2, tolerance: 0);
        }
    }
}
