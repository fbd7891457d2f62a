using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.Tests;

public sealed class AdapterTests : IDisposable
{
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_plug_in_gets_an_observer_even_if_no_history_is_kept()
    {
        var problem = new Problem(TestImages.Scene(20, 20), Kernels.None);
        Restoration restoration = PlugInWith().Restore(problem, new Dictionary<string, ParameterValue>(), new());
        TestImages.AssertClose(problem.Observed, restoration.Image, 0);
    }

    [Fact]
    public void A_plug_ins_dependencies_are_hashed_when_it_is_loaded()
    {
        string weights = folder.Write("weights", "old");
        string before = PlugInWith(weights).CodeHash;
        AssemblyAdapter loaded = PlugInWith(weights);
        folder.Write("weights", "new");
        Assert.Equal(before, loaded.CodeHash);
        Assert.NotEqual(before, PlugInWith(weights).CodeHash);
    }

    [Fact]
    public void A_result_is_not_kept_if_a_data_file_in_its_key_is_deleted_before_the_solve()
    {
        string weights = folder.Write("weights", "trained");
        Cell planned = folder.Plan("images: a.png\nmethods: itv").Cells[0];
        Cell cell = planned with { Method = planned.Method with { Adapter = new LosesItsFile(weights) } };
        var store = new SolveStore(folder.PathOf("out"), Assert.Fail);
        SolveCache NewRun() => new(store, new(), new(RecomputePolicy.NewRunName(), new HashSet<string>()));

        Assert.Contains("weights changed during the run", NewRun().GetOrSolve(cell, default).Info.Notice);
        folder.Write("weights", "trained");
        Assert.Null(NewRun().Find(cell));
    }

    private AssemblyAdapter PlugInWith(params string[] dependencies) =>
        new(new(new AlwaysReports(), []), "mine.dll", new(folder.Root, TimeSpan.FromMinutes(1), dependencies, new()));

    private sealed class AlwaysReports : IMethod
    {
        public IReadOnlyList<Parameter> Parameters => [];

        public Restoration Restore(Problem problem, Settings settings)
        {
            problem.Observer!(1, problem.Observed.AsView());
            return new(problem.Observed);
        }
    }

    /// <summary>Deletes its data file when asked for its code files, which is after the key has been made.</summary>
    private sealed class LosesItsFile(string path) : MethodAdapter
    {
        public override MethodKind Kind => MethodKind.Command;

        public override IReadOnlyList<Parameter> Parameters => [];

        public override string CodeHash => "code";

        public override IReadOnlyList<string> CodeFiles
        {
            get
            {
                File.Delete(path);
                return [];
            }
        }

        public override IReadOnlyList<string> DataFiles(IReadOnlyDictionary<string, ParameterValue> arguments) =>
            File.Exists(path) ? [path] : [];

        protected override Restoration Invoke(
            Problem problem,
            IReadOnlyDictionary<string, ParameterValue> arguments,
            SolveLog log
        ) => new(problem.Observed);
    }
}
