namespace Reproduce.Cli.Tests;

public sealed class DegradeDefaultTests : IDisposable
{
    private readonly TempFolder folder = SmallExperiment.CreateFolder();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--noise 0.3", "--blur none")]
    [InlineData("--blur mean:3", "--noise 0")]
    [InlineData("--gaussian-noise 0.1", "--blur none --noise 0")]
    public void Blur_and_impulses_are_off_unless_asked_for(string options, string defaults)
    {
        Assert.Equal("", folder.Reproduce($"degrade a.png -o short.csv {options}").Expect(0).Errors);
        folder.Reproduce($"degrade a.png -o full.csv {options} {defaults}").Expect(0);
        Assert.Equal(folder.Read("full.csv"), folder.Read("short.csv"));
    }

    [Theory]
    [InlineData("--seed 2", "neither blur nor noise")]
    [InlineData("--blur mean:3 --impulses random", "Add --noise")]
    public void A_forgotten_option_gets_a_notice(string options, string notice) =>
        Assert.Contains(notice, folder.Reproduce($"degrade a.png -o out.png {options}").Expect(0).Errors);
}
