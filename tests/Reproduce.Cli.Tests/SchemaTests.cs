using Json.Schema;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Yaml;

namespace Reproduce.Cli.Tests;

public class SchemaTests
{
    private static readonly JsonSchema Generated = JsonSchema.FromText(DefinitionSchema.Generate());

    public static bool Accepts(string yaml) => Generated.Evaluate(Schema.ToJson(NodeReader.Parse(yaml, "test.yaml", new())!)).IsValid;

    [Fact]
    public void The_committed_schema_is_the_readers() =>
        Assert.True(
            File.ReadAllText(Checkout.PathOf("experiments", DefinitionSchema.FileName)) == DefinitionSchema.Generate(),
            "Run 'reproduce new' in an empty folder, and copy the schema that it writes into experiments/."
        );

    [Fact]
    public void It_accepts_every_definition_that_ships() =>
        Assert.All(
            Directory
                .GetFiles(Checkout.PathOf("experiments"), "*.yaml", SearchOption.AllDirectories)
                .Where(file => !Path.GetFileName(file).StartsWith('_')),
            file => Assert.True(Accepts(File.ReadAllText(file)), file)
        );

    [Theory]
    [InlineData("images: a.png")]
    [InlineData("images: a.png\nmethods: itv\nseed: 1")]
    [InlineData("images: a.png\nmethods: [{name: itv, p: 1}]")]
    [InlineData("images: a.png\nmethods: [{name: mine}]")]
    [InlineData("images: a.png\nmethods: itv\nboundary: mirror")]
    [InlineData("images: a.png\nmethods: itv\nfigures: [{name: f, kind: curves}]")]
    public void It_refuses_what_the_reader_refuses(string yaml)
    {
        var problems = new Problems();
        DefinitionReader.Read(Document.Replay([new("test.yaml", yaml)], problems)!, loadsAssemblies: false, problems, _ => { });
        Assert.Equal((false, 1), (Accepts(yaml), problems.Count));
    }
}
