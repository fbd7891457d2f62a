namespace Reproduce.Cli.Tests;

public sealed class CommandLookupTests : IDisposable
{
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void A_program_that_is_only_in_the_current_folder_is_solved_again_when_it_is_rebuilt()
    {
        Requires.Program("sh");
        folder.Write("sub/test.yaml", """
            images: ../a.png
            figures: []
            methods: [{name: m, command: [./mine, "{input}", "{output}"]}]
            """);
        (int, int, int) BuildAndRun(string version)
        {
            folder.Write("source", $"#!/bin/sh\n# {version}\ncp \"$1\" \"$2\"\n");
            folder.Exec("install", "source", "mine").Expect(0);
            return folder.Reproduce("run sub/test.yaml --json").Expect(0).Counts;
        }

        Assert.Equal([(1, 0, 0), (0, 1, 0), (1, 0, 0)], [BuildAndRun("1"), BuildAndRun("1"), BuildAndRun("2")]);
    }
}
