using Reproduce.Experiments;

namespace Reproduce.Cli.Tests;

public class FetchTests
{
    [Fact]
    public void The_network_is_used_only_when_asked_and_only_once()
    {
        using TempFolder folder = Workbench.WithImages();
        using var server = new LoopbackServer(File.ReadAllBytes(folder.PathOf("a.png")));
        folder.Write(
            "mine.yaml",
            $"images: [{{name: frame, role: original, file: frame.png, url: '{server.Address("frame")}', sha256: {Hashes.OfFile(folder.PathOf("a.png"))}, synthetic: truck}}]"
        );
        const string Yaml = "dataset: mine.yaml\nimages: frame\nnoise: 0.3\nmethods: [{name: itv, max_iterations: 2}]";

        Assert.Contains("Add --fetch", folder.Run(Yaml).Errors);
        Assert.All(
            new[] { "test/runs.csv", "test/table.csv", "test/table.md", "test/table.tex", "test/provenance.json", "index.html" },
            file => Assert.Contains("synthetic", folder.Read("results/" + file))
        );
        Assert.Equal(0, server.Requests);

        folder.Run(Yaml, "--fetch");
        folder.Reproduce("datasets fetch --manifest mine.yaml").Expect(0);
        folder.Run(Yaml);
        Assert.Equal(("original", 1), (folder.Rows()[0]["source"], server.Requests));
    }
}
