using Json.Schema;
using Reproduce.Cli.Commands;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Yaml;
using Reproduce.Reporting;

namespace Reproduce.Cli.Tests;

public class SchemaTests
{
    private static readonly JsonSchema Generated = JsonSchema.FromText(NewCommand.Schema());

    public static bool Accepts(string yaml)
    {
        Node definition = NodeReader.Parse(yaml, "test.yaml", new())!;
        return Generated.Evaluate(Schema.ToJson(definition)).IsValid;
    }

    [Fact]
    public void The_committed_schema_is_the_readers() =>
        Assert.True(
            File.ReadAllText(Checkout.PathOf("experiments", DefinitionSchema.FileName)) == NewCommand.Schema(),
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
        Document document = Document.Replay([new("test.yaml", yaml)], problems)!;
        using var userCode = new UserCode();
        new DefinitionReader(problems, _ => { }) { OutputKeys = Layout.Keys }.Read(document, userCode);
        Layout.Read(document, planned: null, problems, _ => { });
        Assert.Equal((false, 1), (Accepts(yaml), problems.Count));
    }
}
