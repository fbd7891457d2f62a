using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Yaml;

namespace Reproduce.Experiments.Tests;

/// <summary>A key covers all that a result depends on, and nothing else.</summary>
public sealed class KeyTests : IDisposable
{
    private const string Yaml = Workbench.Small + "methods: [{name: itv, mu: 0.1}, ogsatvlp]";
    private readonly TempFolder folder = Workbench.WithImages();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("blur=gaussian:3:1.1")]
    [InlineData("assumed_blur=mean:3")]
    [InlineData("noise=0.31")]
    [InlineData("impulses=random")]
    [InlineData("gaussian_noise=1/255")]
    [InlineData("quantize=no")]
    [InlineData("boundary=open")]
    [InlineData("seeds=2")]
    [InlineData("range=10:200")]
    [InlineData("gamma=1")]
    [InlineData("mu={tune: [1, 9]}")]
    public void Whatever_changes_a_result_changes_its_key(string change) =>
        Assert.Empty(folder.Plan(Yaml).Keys().Intersect(folder.Plan(Yaml, change).Keys()));

    [Fact]
    public void A_changed_built_in_solver_changes_its_own_keys_only()
    {
        Experiment before = folder.Plan(Yaml);
        Assert.Equal(Hashes.Of("itv", Methods.BuiltInMethods.Find("itv")!.Fingerprint), before.Definition.Methods[0].Identity);
        Definition edited = before.Definition with
        {
            Methods = [before.Definition.Methods[0] with { Identity = "edited" }, before.Definition.Methods[1]],
        };
        IEnumerable<Cell> kept = new CellExpander(edited, new Problems())
            .Expand(before.Images)
            .Where(cell => before.Keys().Contains(cell.Key));
        Assert.Equal(["ogsatvlp", "ogsatvlp"], kept.Select(cell => cell.Method.Name));
    }

    [Fact]
    public void Shards_hold_every_cell_once_and_are_balanced()
    {
        Experiment experiment = folder.Plan(Yaml, "seeds={from: 1, to: 625}");
        List<Cell>[] shards = Shards.Split(experiment.Cells, 7);
        Assert.Equal(experiment.Keys(), shards.SelectMany(shard => shard).Select(cell => cell.Key).Order(StringComparer.Ordinal));
        Assert.InRange(shards.Max(shard => shard.Sum(cell => cell.Cost)) / shards.Min(shard => shard.Sum(cell => cell.Cost)), 1, 1.01);
        Assert.Equal(shards[3].Select(cell => cell.Key), Shards.Split(experiment.Cells.Reverse(), 7)[3].Select(cell => cell.Key));
    }
}
